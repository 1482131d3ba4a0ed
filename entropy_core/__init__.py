"""Entropy rate and entropy production of a sequence, from censored recurrence times.

The names in ``__all__`` are the public interface; submodules other than ``models`` are internal.

Examples
--------
>>> import entropy_core as ec
>>> chain = ec.models.ThreeStateChain(q=0.7)
>>> result = ec.analyze(chain.sample(1_000_000, rng=1))
>>> round(result.entropy_production, 1), round(chain.entropy_production, 1)
(0.3, 0.3)
"""

from entropy_core import models
from entropy_core.api import Result, analyze, scan
from entropy_core.errors import InputError
from entropy_core.examples import load_example
from entropy_core.output.charts.result_charts import figures
from entropy_core.readers.files import read_sequence
from entropy_core.readers.ncbi import fetch_sequence
from entropy_core.recurrence.independent_times import independent_times
from entropy_core.recurrence.times import Recurrences, measure_recurrences
from entropy_core.sequence import SymbolSequence
from entropy_core.version import __version__

__all__ = [
    "InputError",
    "Recurrences",
    "Result",
    "SymbolSequence",
    "__version__",
    "analyze",
    "fetch_sequence",
    "figures",
    "independent_times",
    "load_example",
    "measure_recurrences",
    "models",
    "read_sequence",
    "scan",
]
