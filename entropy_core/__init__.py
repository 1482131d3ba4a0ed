"""Entropy rate and entropy production of a sequence, from censored recurrence times.

``__init__.pyi`` lists the public names; submodules other than ``models`` are internal. Each name is
imported when it is first used, so that the dashboard can open before NumPy and numba have loaded.

Examples
--------
>>> import entropy_core as ec
>>> chain = ec.models.ThreeStateChain(q=0.7)
>>> result = ec.analyze(chain.sample(1_000_000, rng=1))
>>> round(result.entropy_production, 1), round(chain.entropy_production, 1)
(0.3, 0.3)
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
