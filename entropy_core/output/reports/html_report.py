"""A result as one HTML file that opens with no network."""

from entropy_core.output.charts.result_charts import ARROW_CHARTS, figures
from entropy_core.output.charts.study_plots import subscripted
from entropy_core.output.live.panel import standalone_panel
from entropy_core.output.reports.result_html import (
    RESULT_STYLE,
    answer_html,
    arrow_html,
    caveats_html,
    details_html,
    input_html,
)
from entropy_core.output.reports.text_summary import describe_content
from entropy_core.output.reports.web_page import page_html, panels_html
from entropy_core.output.units import Unit
from entropy_core.readers.options import spell_region
from entropy_core.recurrence.times import Recurrences
from entropy_core.result import Result
from entropy_core.support.safe_text import printable, table_html
from entropy_core.version import __version__

CITATION = (
    "R. Salgado-García and C. Maldonado, “Estimating entropy rate from censored symbolic time "
    "series: a test for time-irreversibility”, Chaos 31, 013131 (2021), doi:10.1063/5.0032515."
)
_LIMITS = (
    "The method assumes the same statistics throughout the sequence. The paper's estimates are "
    "biased by about 1/ℓ, which their standard errors leave out. In a long sequence even a tiny "
    "arrow is significant, and “no evidence” does not prove reversibility. An arrow of time says "
    "nothing of its cause."
)


def report_html(result: Result, recurrences: Recurrences, unit: Unit) -> str:
    charts = figures(result, units=unit)
    body = [
        f"<style>{RESULT_STYLE}</style>",
        input_html(result, level=1),
        f'<div class="answer">{answer_html(result, unit)}{caveats_html(result.warnings)}</div>',
        standalone_panel(result, recurrences, unit),
        f"<h2>Where the arrow lies</h2>{arrow_html(result, unit)}",
        panels_html(chart for name, chart in charts.items() if name in ARROW_CHARTS),
        f"<h2>Details</h2>{details_html(result, unit)}",
        panels_html([charts["uncensored"], charts["orders"]]),
        f"<h2>Input and settings</h2>{table_html(_provenance_cells(result))}",
        f"<h2>Methods</h2><p>{subscripted(_methods(result))}</p><p>{_LIMITS}</p>",
        f"<h2>Citation</h2><p>{CITATION}</p>",
    ]
    return page_html(f"{printable(result.input.name)}: Time Arrow report", "".join(body))


def _provenance_cells(result: Result) -> list[list[str]]:
    source, settings = result.input, result.settings
    facts = {
        "Time Arrow version": __version__,
        "SHA-256 of the input": source.sha256,
        "Content": "; ".join(describe_content(source)),
        **{f"Read with {name}": _spelled(value) for name, value in source.options.items()},
        "Scheme": f"{settings.scheme} times",
        "Sample size m": f"{settings.samples:,}",
        "Word length ℓ": settings.length or "automatic",
        "Censoring time": f"{settings.censor_time:,}",
        "Reversal": settings.reversal,
        "Fit": settings.fit,
        "Order of the Markov cross-check": "automatic"
        if settings.order is None
        else settings.order,
        "Seed": "not recorded" if settings.seed is None else settings.seed,
    }
    return [["Item", "Value"], *([name, printable(str(value))] for name, value in facts.items())]


def _spelled(value: object) -> str:
    if not isinstance(value, tuple):
        return str(value)
    return ", ".join(value) if isinstance(value[0], str) else spell_region(value)


def _methods(result: Result) -> str:
    """Ready for a paper. It holds none of the user's text."""
    settings, forward, reverse = result.settings, result.forward, result.reverse
    reversal = "reversals" if settings.reversal == "time" else "reverse complements"
    lengths = (
        f"ℓ = {settings.length} in both directions"
        if settings.length
        else f"ℓ = {forward.length} forwards and {reverse.length} reversed, the lengths at which "
        "nearest half of the words were censored"
    )
    fit = "the paper's closed form" if settings.fit == "paper" else "maximum likelihood"
    compared = f"the counts of words and their {reversal}"
    if result.test.profile:
        compared += (
            ", and scores of the values' ranks that change sign under reversal, at many lags,"
        )
    return (
        f"Entropy rates were estimated with Time Arrow {__version__}, by the censored "
        f"recurrence-time method of Salgado-García and Maldonado (2021). In a sequence of "
        f"{result.input.symbols:,} symbols, the {settings.scheme} times t of {settings.samples:,} "
        f"words and of their {reversal} were measured and censored at T_c = "
        f"{settings.censor_time:,}, with {lengths}. A normal distribution was fitted to the "
        f"censored values of log(t)/ℓ by {fit}. Its mean is the entropy rate, and the reversed "
        "rate less the forward one is the entropy production. Reversibility was tested by "
        f"comparing {compared} between blocks of the sequence, "
        "against random sign flips of the blocks. The best estimate is that of a "
        f"{result.best.method}, chosen by its prediction of left-out symbols, with 95% intervals "
        "from blocks."
    )
