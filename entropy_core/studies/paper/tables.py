"""The paper's tables beside ours. Each function takes a lab and a progress listener."""

import math
from collections.abc import Sequence
from itertools import product
from statistics import fmean, median_low, stdev
from typing import NamedTuple

from entropy_core.estimators.censored.estimate import Estimate
from entropy_core.estimators.censored.length_curve import trace_curve
from entropy_core.models import MannevillePomeauMap
from entropy_core.models.interval_map import IntervalMap
from entropy_core.recurrence.times import DIRECTIONS
from entropy_core.studies.paper import printed_values
from entropy_core.studies.paper.figures import exact_rate
from entropy_core.studies.paper.runs import ChainRun, Lab
from entropy_core.support.progress import Progress, reporting

_CONFIDENCE = 0.99  # the tables have 40 rows, so at 95% two would disagree by chance
_UNEXPLAINED = (
    "We know of no cause but chance, which puts one row in a hundred outside. A few seeds can "
    "understate the spread, so try another seed or size."
)


class Row(NamedTuple):
    """``ours`` is the mean over seeds. ``details`` are further columns, already written out."""

    case: str
    printed: float
    ours: float
    reference: float
    tolerance: float
    details: dict[str, str]
    remark: str = ""

    @property
    def agrees(self) -> bool:
        return abs(self.printed - self.ours) <= self.tolerance


def _tolerance(values: Sequence[float]) -> float:
    """Half the width of the interval that predicts one more run, such as the printed one."""
    from scipy.special import stdtrit  # here, so that other commands start without SciPy

    quantile = float(stdtrit(len(values) - 1, (1 + _CONFIDENCE) / 2))
    return quantile * stdev(values) * math.sqrt(1 + 1 / len(values))


def _explained(row: Row, cause: str = _UNEXPLAINED) -> Row:
    return row if row.agrees else row._replace(remark=f"{cause} {row.remark}".strip())


def _chain_runs(
    lab: Lab, schemes: Sequence[str], progress: Progress
) -> dict[tuple[str, float], list[ChainRun]]:
    runs: dict[tuple[str, float], list[ChainRun]] = {}
    cases = list(product(schemes, printed_values.BIASES, range(lab.size.seeds)))
    for scheme, q, repeat in reporting(cases, progress):
        runs.setdefault((scheme, q), []).append(lab.chain_run(q, scheme, repeat))
    return runs


def chain_table(scheme: str, direction: str, lab: Lab, progress: Progress) -> list[Row]:
    rows = []
    for (_, q), runs in _chain_runs(lab, [scheme], progress).items():
        paper = printed_values.CHAIN_ROWS[scheme, direction, q]
        ours = [run.at(paper.length, direction) for run in runs]
        optimum = median_low(run.at(None, direction).length for run in runs)
        share = fmean(each.uncensored_fraction for each in ours)
        remark = ""
        if optimum > paper.length == 30:
            remark = f"The paper stops at ℓ = 30, where its own rule goes on to {optimum}."
        elif optimum != paper.length:
            nearest = [run.at(optimum, direction) for run in runs]
            remark = (
                f"We find p̂ nearer ½ at ℓ = {optimum}: "
                f"{fmean(each.uncensored_fraction for each in nearest):.3f}, with the estimate "
                f"{fmean(each.entropy for each in nearest):.4f}."
            )
        row = Row(
            f"q = {q}",
            paper.entropy,
            fmean(each.entropy for each in ours),
            exact_rate(q, direction),
            _tolerance([run.thinned[direction] for run in runs]),
            {
                "ℓ*, printed / ours": f"{paper.length} / {optimum}",
                "p̂, printed / ours": f"{paper.uncensored_fraction:.3f} / {share:.3f}",
            },
            remark,
        )
        rows.append(_explained(row))
    return rows


def production_table(lab: Lab, progress: Progress) -> list[Row]:
    rows, schemes = [], list(printed_values.PRODUCTION_TABLE)
    for (scheme, q), runs in _chain_runs(lab, schemes, progress).items():
        lengths = {way: printed_values.CHAIN_ROWS[scheme, way, q].length for way in DIRECTIONS}
        means = {way: fmean(run.at(lengths[way], way).entropy for run in runs) for way in lengths}
        ours = means["reverse"] - means["forward"]
        tolerance = _tolerance([run.thinned["reverse"] - run.thinned["forward"] for run in runs])
        paper, exact = printed_values.PRODUCTION_TABLE[scheme][q], exact_rate(q, "production")
        rows.append(_explained(Row(f"{scheme}, q = {q}", paper, ours, exact, tolerance, {})))
    return rows


class _Orbit(NamedTuple):
    optimum: Estimate
    at_printed_length: Estimate
    exponent: float


def _run_orbit(lab: Lab, model: IntervalMap, repeat: int) -> _Orbit:
    def run() -> _Orbit:
        recurrences, length = lab.measure(model, repeat), printed_values.MAP_TABLE[model].length
        curve = trace_curve(recurrences, printed_values.MAP_CENSOR_TIME, "paper", reach=length)
        reference = recurrences.sequence.reference
        assert reference is not None
        return _Orbit(curve.at(None)[0], curve.at(length)[0], reference.lyapunov_exponent)

    return lab.once(("orbit", model, repeat), run)


def map_table(lab: Lab, progress: Progress) -> list[Row]:
    orbits: dict[IntervalMap, list[_Orbit]] = {}
    cases = list(product(printed_values.MAP_TABLE, range(lab.size.seeds)))
    for model, repeat in reporting(cases, progress):
        orbits.setdefault(model, []).append(_run_orbit(lab, model, repeat))
    return [_map_row(model, runs) for model, runs in orbits.items()]


def _map_row(model: IntervalMap, orbits: Sequence[_Orbit]) -> Row:
    paper = printed_values.MAP_TABLE[model]
    values = [orbit.optimum.entropy for orbit in orbits]
    lengths = [orbit.optimum.length for orbit in orbits]
    exponents = [orbit.exponent for orbit in orbits]
    at_printed = [orbit.at_printed_length for orbit in orbits]
    remark, cause = "", _UNEXPLAINED
    if isinstance(model, MannevillePomeauMap) and model.z >= 7 / 4:
        cause = "A few long rests near 0 decide the estimate, and no two orbits share them."
        remark = (
            f"Orbits differ widely, with exponents from {min(exponents):.3f} to "
            f"{max(exponents):.3f}, so agreement says little here."
        )
    elif not min(lengths) <= paper.length <= max(lengths):
        cause = "The paper used another word length."
        remark = (
            f"The printed ℓ* does not follow from the stated T_c: at ℓ = {paper.length} we find "
            f"p̂ = {fmean(each.uncensored_fraction for each in at_printed):.2f} and "
            f"ĥ = {fmean(each.entropy for each in at_printed):.4f}."
        )
    sigma = fmean(orbit.optimum.sigma for orbit in orbits)
    details = {
        "published exponent": f"{model.published_entropy:.4f}",
        "ℓ*, printed / ours": f"{paper.length} / {median_low(lengths)}",
        "σ̂, printed / ours": f"{paper.sigma:.3f} / {sigma:.3f}",
    }
    ours, exponent = fmean(values), fmean(exponents)
    row = Row(model.title, paper.entropy, ours, exponent, _tolerance(values), details, remark)
    return _explained(row, cause)
