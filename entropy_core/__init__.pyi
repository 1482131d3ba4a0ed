from . import models
from .api import Result, analyze, scan
from .errors import InputError
from .examples import load_example
from .output.charts.result_charts import figures
from .readers.files import read_sequence
from .readers.ncbi import fetch_sequence
from .recurrence.independent_times import independent_times
from .recurrence.times import Recurrences, measure_recurrences
from .sequence import SymbolSequence
from .version import __version__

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
