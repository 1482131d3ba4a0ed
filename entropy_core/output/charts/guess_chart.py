"""How often the direction is called right, against the length of the stretch."""

from typing import NamedTuple

from entropy_core.output.charts import style
from entropy_core.output.charts.style import Figure, Spec, axis, figure
from entropy_core.output.phrases import REVERSAL_WORDS
from entropy_core.result import Analysis


class Chart(NamedTuple):
    title: str
    traces: list[Spec]
    axes: dict[str, Spec]


def guess_figure(result: Analysis) -> Figure | None:
    chart = guess_chart(result)
    return chart and figure(chart.title, chart.traces, **chart.axes)


def guess_chart(result: Analysis) -> Chart | None:
    if len(guesses := result.guessing) < 2:
        return None
    lengths, shares = [each.length for each in guesses], [each.share_right for each in guesses]
    chances = [each.chance for each in guesses]
    hover, name = "%{x:,}: %{y:.1%} right", "counted on unseen parts"
    calls = style.marked(lengths, shares, style.PRODUCTION.colour, hover, name=name)
    bottom = min(0.5 - max(chances), *shares) - 0.03
    ticks = [digit * 10**power for power in range(7) for digit in (1, 3)]
    across = axis(f"{result.kind.noun}s in the stretch", type="log", tickvals=ticks, tickformat=",")
    return Chart(
        f"Guess the {REVERSAL_WORDS[result.settings.reversal].called}",
        [style.band_of_chance(lengths, chances, 0.5), calls],
        {"xaxis": across, "yaxis": axis("called right", tickformat=".0%", range=[bottom, 1.02])},
    )
