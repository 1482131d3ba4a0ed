"""One run of the controlled experiment, in both directions."""

import math

from entropy_core.models import ThreeStateChain
from entropy_core.recurrence.independent_times import independent_times
from entropy_core.recurrence.times import DIRECTIONS
from entropy_core.studies.plot_data import ESTIMATE_NAMES, Bars, bars_of
from entropy_core.support.progress import Progress


def controlled_histograms(
    chain: ThreeStateChain, length: int, limit: float, scheme: str, samples: int, progress: Progress
) -> list[Bars]:
    panels: list[Bars] = []
    for direction, exact in zip(DIRECTIONS, (chain.entropy, chain.reverse_entropy), strict=True):
        times = independent_times(
            chain,
            length=length,
            censoring_entropy=limit,
            scheme=scheme,
            direction=direction,
            samples=samples,
            progress=lambda share: progress((len(panels) + share) / 2),
        )
        bars = bars_of("", times, length, limit, direction, (0, 1.6))
        entropy = bars.estimate.entropy
        found = f"> {limit:g}" if math.isnan(entropy) else f"= {entropy:.3f}"
        panels.append(
            bars._replace(title=f"{ESTIMATE_NAMES[direction]} {found}, exact {exact:.3f}")
        )
    return panels
