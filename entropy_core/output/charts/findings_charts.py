"""The arrow along the sequence."""

from statistics import fmean

import numpy as np

from entropy_core.estimators.reversibility.switches import TURN, ChangePoints, Cusum
from entropy_core.output.charts import style
from entropy_core.output.charts.style import NEUTRAL, Figure, Spec, axis, figure, line
from entropy_core.output.phrases import REVERSAL_WORDS
from entropy_core.output.units import Unit
from entropy_core.result import Analysis


def direction_figure(result: Analysis, _unit: Unit) -> Figure | None:
    return cusum_figure(result.findings.change_points, result.settings.reversal)


def cusum_figure(change_points: ChangePoints, reversal: str) -> Figure | None:
    """Of the record with the strongest switch, or else the longest."""
    if not change_points.cusums:
        return None

    def prominence(track: Cusum) -> tuple[tuple[bool, float], int]:
        own = (each for each in change_points.switches if each.record_number == track.record_number)
        strengths = ((each.kind != TURN, each.strength) for each in own)
        return max(strengths, default=(False, 0)), len(track.sums)

    track = max(change_points.cusums, key=prominence)
    within = f" in {style.plain(track.chromosome)}" * (
        change_points.has_records or bool(track.offset)
    )
    low, high = min(track.sums), max(track.sums)
    # Noise alone wanders this far, and should not fill the chart as if it were a finding.
    room = max(0.25 * (high - low), 100 - (high - low) / 2)
    title = REVERSAL_WORDS[reversal].lead or "Along the sequence"
    title += ": where the arrow turns" if change_points.every else ": the arrow does not turn"
    upward = axis("running sum of direction", showticklabels=False, range=[low - room, high + room])
    layout = {"xaxis": axis(f"position{within}"), "yaxis": upward, "margin": style.margins(44)}
    return figure(title, direction_traces(change_points, track), height=300, **layout)


def direction_traces(change_points: ChangePoints, track: Cusum, **placing: str) -> list[Spec]:
    """The running sum, with a ring on each switch."""
    own = [each for each in change_points.switches if each.record_number == track.record_number]
    places = [each.position + track.offset for each in own]
    heights = dict(zip(places, np.interp(places, track.positions, track.sums), strict=True))
    middle, level = fmean(track.positions), fmean(track.sums)
    sides = [
        ("top " if heights[at] > level else "bottom ") + ("left" if at > middle else "right")
        for at in places
    ]
    rings = style.marked(places, [heights[at] for at in places], NEUTRAL, "%{x:,}", **placing)
    rings |= {"mode": "markers+text", "text": [each.kind * (each.kind != TURN) for each in own]}
    rings |= {"textposition": sides, "cliponaxis": False}
    rings["marker"] = {"symbol": "circle-open", "size": 12, "line": {"width": 2}}
    return [line(track.positions, track.sums, style.PRODUCTION.colour, **placing), rings]
