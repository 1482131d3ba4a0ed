"""Control the false discovery rate across windows."""

import math

import numpy as np

from entropy_core.estimators.reversibility.verdict import TRIALS, assess_reversibility
from entropy_core.sequence import SymbolSequence
from entropy_core.studies.scan.result import ScanSettings
from entropy_core.studies.scan.windows import Place
from entropy_core.support.progress import Progress

_TRIALS_PER_THRESHOLD = 10  # so that the least p-value is a tenth of what must be reached


def resolve_smallest(
    pvalues: list[float],
    sequence: SymbolSequence,
    places: list[Place],
    settings: ScanSettings,
    progress: Progress,
) -> None:
    """Refine ``pvalues`` in place, where a few at the test's floor could never be discovered."""
    at_floor = [number for number, pvalue in enumerate(pvalues) if pvalue <= 2 / TRIALS]
    threshold = settings.fdr * max(len(at_floor), 1) / len(places)
    if (trials := math.ceil(_TRIALS_PER_THRESHOLD / threshold)) > TRIALS:
        for number in at_floor:
            part = sequence.window(*places[number])
            test = assess_reversibility(part, settings.reversal, progress, trials)
            pvalues[number] = test.pvalue


def q_values(pvalues: list[float]) -> list[float]:
    """By Benjamini and Hochberg."""
    from scipy.stats import false_discovery_control  # here, as it is slow to import

    return [float(each) for each in np.atleast_1d(false_discovery_control(pvalues))]
