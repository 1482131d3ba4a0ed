"""How often the direction is called right, against the length of the stretch."""

from entropy_core.output.charts.style import (
    NEUTRAL,
    PRODUCTION,
    Figure,
    axis,
    band_of_chance,
    figure,
    line,
)
from entropy_core.output.phrases import REVERSAL_WORDS
from entropy_core.output.units import Unit
from entropy_core.result import Analysis


def guess_figure(result: Analysis, _unit: Unit) -> Figure | None:
    if len(guesses := result.guessing) < 2:
        return None
    lengths, shares = [each.length for each in guesses], [each.share_right for each in guesses]
    chances = [each.chance for each in guesses]
    calls = line(
        lengths,
        shares,
        PRODUCTION.colour,
        mode="lines+markers",
        name="counted in parts that the fit did not see",
        hoverinfo="all",
        hovertemplate="%{x:,}: %{y:.1%} right<extra></extra>",
    )
    bottom = min(0.5 - max(chances), *shares) - 0.03
    ticks = [digit * 10**power for power in range(7) for digit in (1, 3)]
    return figure(
        f"Guess the {REVERSAL_WORDS[result.settings.reversal].called}",
        [
            band_of_chance(lengths, chances, 0.5),
            line(lengths, [0.5] * len(lengths), NEUTRAL, "dot"),
            calls,
        ],
        xaxis=axis(
            f"{result.kind.noun}s in the stretch", type="log", tickvals=ticks, tickformat=","
        ),
        yaxis=axis("called right", tickformat=".0%", range=[bottom, 1.02]),
    )
