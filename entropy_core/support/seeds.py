"""Turn the ``rng`` argument into a generator."""

import numpy as np

from entropy_core.errors import check_integer

Seed = int | np.random.Generator | None


def make_generator(rng: Seed) -> np.random.Generator:
    if rng is None or isinstance(rng, np.random.Generator):
        return np.random.default_rng(rng)
    return np.random.default_rng(check_integer("The seed (rng)", rng, 0))
