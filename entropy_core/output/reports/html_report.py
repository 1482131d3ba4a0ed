"""A result, a scan or a comparison as one HTML file that opens with no network."""

from collections.abc import Sequence
from html import escape

from entropy_core.output.charts.comparison_chart import comparison_figure
from entropy_core.output.charts.result_charts import ARROW_CHARTS, figures, standalone
from entropy_core.output.charts.scan_tracks import scan_figure
from entropy_core.output.charts.style import subscripted
from entropy_core.output.live.panel import standalone_panel
from entropy_core.output.phrases import REVERSAL_WORDS, method_of, span_of
from entropy_core.output.reports import result_html
from entropy_core.output.reports.result_html import RESULT_STYLE
from entropy_core.output.reports.text_summary import describe_content
from entropy_core.output.reports.web_page import page_html, panels_html
from entropy_core.output.tables.comparison_table import comparison_cells
from entropy_core.output.tables.scan_tables import window_cells
from entropy_core.output.units import Unit
from entropy_core.readers.options import spell_region
from entropy_core.recurrence.times import Recurrences
from entropy_core.result import Analysis
from entropy_core.studies.compare.compared_rows import Compared
from entropy_core.studies.scan.result import ScanAnalysis
from entropy_core.support.safe_text import printable, table_html
from entropy_core.version import __version__

CITATION = (
    "R. Salgado-García and C. Maldonado, “Estimating entropy rate from censored symbolic time "
    "series: a test for time-irreversibility”, Chaos 31, 013131 (2021), doi:10.1063/5.0032515."
)
_MOST_RECORDS, _MOST_WINDOWS = 25, 20  # a human genome's chromosomes, and a screen of rows
_METHOD = (
    f"Entropy rates were estimated with Time Arrow {__version__}, by the censored recurrence-time "
    "method of Salgado-García and Maldonado (2021)."
)
_LIMITS = (
    "The method assumes the same statistics throughout the sequence. The recurrence-time estimates "
    "are biased by about 1/ℓ, which their standard errors leave out. In a long sequence even a "
    "tiny arrow is significant, and “no evidence” does not prove reversibility. An arrow of time "
    "says nothing of its cause."
)


def report_html(result: Analysis, recurrences: Recurrences, unit: Unit) -> str:
    charts = figures(result, units=unit)
    body = [
        result_html.input_html(result, level=1),
        result_html.actions_html(result, unit),
        f'<div class="answer">{result_html.answer_html(result, unit)}</div>',
        standalone_panel(result, recurrences, unit),
        f"<h2>Where the arrow lies</h2>{result_html.arrow_html(result, unit)}",
        panels_html(chart for name, chart in charts.items() if name in ARROW_CHARTS),
        f"<h2>Details</h2>{result_html.details_html(result, unit)}",
        panels_html([charts["uncensored"], charts["orders"]]),
        f"<h2>Input and settings</h2>{_provenance_html(result)}",
    ]
    return _report(result.input.name, body, _methods(result))


def scan_report_html(scan: ScanAnalysis, unit: Unit) -> str:
    """Of many records, those with the most unusual windows are drawn."""
    ranked = [scan.windows[at] for at in scan.ranking]
    body = [
        result_html.input_html(scan, level=1),
        result_html.scan_answer_html(scan, unit),
        result_html.caveats_html(scan.warnings),
    ]
    records = list(dict.fromkeys(each.record_number for each in ranked))
    for record in sorted(records[:_MOST_RECORDS]):
        name = escape(printable(scan.chromosomes[record][0]))
        body += [f"<h2>{name}</h2>", panels_html([standalone(scan_figure(scan, record, unit))])]
    body += [
        "<h2>The most unusual windows</h2>",
        table_html(window_cells(ranked[:_MOST_WINDOWS], unit)),
        f"<h2>Input and settings</h2>{_provenance_html(scan)}",
    ]
    methods = (
        f"{_METHOD} Each window was analysed as a sequence of its own, at one word length for all. "
        "Its p-value is from random sign flips of blocks, and false discoveries were controlled by "
        "the method of Benjamini and Hochberg."
    )
    return _report(scan.input.name, body, methods)


def comparison_report_html(rows: Sequence[Compared], rate: str, estimator: str, unit: Unit) -> str:
    body = [
        "<h1>A comparison</h1>",
        panels_html([standalone(comparison_figure(rows, rate, estimator, unit))]),
        table_html(comparison_cells(rows, estimator, unit), wrapping=True),
        "<h2>Inputs, settings and warnings</h2>",
        *(
            f"<details><summary>{escape(printable(name))}</summary>{result_html.caveats_html(result.warnings)}"
            f"{_provenance_html(result)}</details>"
            for name, result, _ in rows
        ),
    ]
    methods = (
        f"{_METHOD} Sizes are from word counts or a model of the values. The best model is the one "
        "that best predicts left-out symbols. A control is a Markov chain fitted to its original's "
        "words."
    )
    return _report("A comparison", body, methods)


def _report(title: str, body: Sequence[str], methods: str) -> str:
    closing = f"<h2>Methods</h2><p>{subscripted(methods)}</p><p>{_LIMITS}</p>"
    closing += f"<h2>Citation</h2><p>{CITATION}</p>"
    whole = f"<style>{RESULT_STYLE}</style>{''.join(body)}{closing}"
    return page_html(f"{printable(title)}: Time Arrow report", whole)


def _provenance_html(found: Analysis | ScanAnalysis) -> str:
    source, settings = found.input, found.settings
    facts = {
        "Time Arrow version": __version__,
        "SHA-256 of the input": source.sha256,
        "Content": "; ".join(describe_content(source)),
        **{f"Read with {name}": _spelled(name, value) for name, value in source.options.items()},
        "Scheme": f"{settings.scheme} times",
        "Sample size m": f"{settings.samples:,}",
        "Word length ℓ": settings.length or "automatic",
        "Censoring time": f"{settings.censor_time:,}" if settings.censor_time else "half a window",
        "Reversal": settings.reversal,
        "Fit": settings.fit,
        **({} if settings.order is None else {"Order of the Markov cross-check": settings.order}),
        "Seed": "not recorded" if settings.seed is None else settings.seed,
    }
    rows = ([name, printable(str(value))] for name, value in facts.items())
    return table_html([["Item", "Value"], *rows])


def _spelled(option: str, value: object) -> str:
    if not isinstance(value, tuple):
        return str(value)
    return spell_region(value) if option == "region" else ", ".join(map(str, value))


def _methods(result: Analysis) -> str:
    """Ready for a paper. It holds none of the user's text."""
    settings, forward, reverse = result.settings, result.forward, result.reverse
    reversal = REVERSAL_WORDS[settings.reversal].turned_words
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
        f"{_METHOD} In a sequence of "
        f"{result.input.symbols:,} symbols, the {settings.scheme} times t of {settings.samples:,} "
        f"words and of their {reversal} were measured and censored at T_c = "
        f"{settings.censor_time:,}, with {lengths}. A normal distribution was fitted to the "
        f"censored values of log(t)/ℓ by {fit}. Its mean is the entropy rate, and the reversed "
        "rate less the forward one is the entropy production. Reversibility was tested by "
        f"comparing {compared} between blocks of the sequence, "
        f"against random sign flips of the blocks. {_size_method(result)}"
    )


def _size_method(result: Analysis) -> str:
    if not (size := result.size):
        return ""
    if size.width:
        model = "a smooth model of each value's rank given the ranks before it"
    elif size.span:
        model = "the counts of words, corrected for their bias"
    else:
        model = f"a {method_of(result.best)}, chosen by its prediction of left-out symbols"
    return (
        f"The quoted entropy production is measured {span_of(size)}, from {model}. Its 95% "
        "interval is from blocks. The direction of stretches was called by a fit to other parts of "
        "the sequence."
    )
