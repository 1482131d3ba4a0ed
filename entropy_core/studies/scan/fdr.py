"""Control the false discovery rate across windows."""

import math

import numpy as np

from entropy_core.estimators.reversibility.verdict import TRIALS, assess_reversibility
from entropy_core.sequence import SymbolSequence
from entropy_core.studies.scan.result import ScanSettings
from entropy_core.studies.scan.windows import Place
from entropy_core.support.progress import Progress

_TRIALS_PER_THRESHOLD = 10  # so that the least p-value is a tenth of what must be reached
_TRIALS_IN_ALL, _FEWEST_TRIALS = 500_000, 1_000  # the second still knows p = 0.05 to a seventh


def first_trials(windows: int) -> int:
    """Many windows share the sign flips out, as a discovery among them needs no finer p-value."""
    return min(max(_TRIALS_IN_ALL // windows, _FEWEST_TRIALS), TRIALS)


def resolve_smallest(
    pvalues: list[float],
    sequence: SymbolSequence,
    places: list[Place],
    settings: ScanSettings,
    progress: Progress,
) -> None:
    """Refine ``pvalues`` in place, while a few at the test's floor could never be discovered."""
    trials = first_trials(len(places))
    while at_floor := [number for number, pvalue in enumerate(pvalues) if pvalue <= 2 / trials]:
        needed = math.ceil(_TRIALS_PER_THRESHOLD * len(places) / (settings.fdr * len(at_floor)))
        if needed <= trials:
            return
        trials = needed
        for number in at_floor:
            part = sequence.window(*places[number])
            pvalues[number] = assess_reversibility(part, settings.reversal, progress, trials).pvalue


def q_values(pvalues: list[float]) -> list[float]:
    """By Benjamini and Hochberg."""
    from scipy.stats import false_discovery_control  # here, as it is slow to import

    return [float(each) for each in np.atleast_1d(false_discovery_control(pvalues))]
