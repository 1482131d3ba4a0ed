"""The parts of a result that the page, the notebook and the report share, as HTML."""

import re
from collections.abc import Sequence
from html import escape
from pathlib import Path

from entropy_core.errors import Caveat
from entropy_core.output.answer import answer_of, entropy_sentence, further_sentence, quotable
from entropy_core.output.charts.style import PRODUCTION
from entropy_core.output.findings import class_cells, genomes_sentence, replication_sentences
from entropy_core.output.reports.text_summary import describe_input
from entropy_core.output.scan_answer import scan_answer, scan_settings_line
from entropy_core.output.tables import result_cells
from entropy_core.output.units import Unit
from entropy_core.result import Analysis
from entropy_core.studies.scan.result import ScanAnalysis
from entropy_core.support.safe_text import printable, table_html

RESULT_STYLE = Path(__file__).with_name("result.css").read_text(encoding="utf-8")
_SHOWN_AT_FIRST = 2  # warnings: more would push the charts out of sight


def notebook_html(result: Analysis) -> str:
    unit = Unit.NATS
    parts = [
        input_html(result, level=4),
        answer_html(result, unit),
        table_html(result_cells.paper_cells(result, unit)),
        f"<p><b>Where the arrow lies</b></p>{arrow_html(result, unit)}",
        f"<details><summary>Details</summary>{details_html(result, unit)}</details>",
    ]
    # The classes keep a notebook from reading dollar signs in users' text as mathematics.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def input_html(result: Analysis | ScanAnalysis, level: int) -> str:
    source = result.input
    facts = " · ".join([f"{source.format}, {describe_input(source)}", *source.notes])
    return f"<h{level}>{escape(printable(source.name))}</h{level}><p>{escape(facts)}</p>"


def answer_html(result: Analysis, unit: Unit, aside: str = "") -> str:
    """With the warnings below it."""
    verdict, size, guess, why = (escape(printable(each)) for each in answer_of(result, unit))
    return (
        f'<div class="verdict{" found" * result.test.has_arrow}" role="status">'
        f"<p><b>{verdict}</b> <span>{size}</span></p>"
        f"<div>{guess} {why} {escape(printable(aside))}</div></div>{caveats_html(result.warnings)}"
    )


def actions_html(result: Analysis, unit: Unit) -> str:
    sentence = escape(quotable(result, unit))
    return (
        f'<div class="actions"><button data-copy="{sentence}" title="{sentence}">Copy</button> '
        '<button data-present title="Fill the screen. The arrow keys move the sliders.">Present'
        "</button></div>"
    )


def scan_answer_html(scan: ScanAnalysis, unit: Unit) -> str:
    first, *more = scan_answer(scan, unit)
    gist, rest = (escape(printable(each)) for each in first)
    found = " found" * any(window.significant for window in scan.windows)
    return (
        f'<div class="verdict{found}" role="status"><p><b>{gist}</b>{rest}</p>'
        + "".join(f"<div>{escape(str(each))}</div>" for each in more)
        + f"<small>{scan_settings_line(scan)}</small></div>"
    )


def caveats_html(caveats: Sequence[Caveat]) -> str:
    """Each opens from its problem. The gravest are in sight, and the rest a click away."""
    warnings = [
        f"<details><summary>⚠ {marked_up(each.problem)}</summary>{marked_up(each.advice)}</details>"
        for each in caveats
        if not each.is_note
    ]
    shown, more = warnings[:_SHOWN_AT_FIRST], warnings[_SHOWN_AT_FIRST:]
    if more:
        count = f"{len(more)} more warning{'s' * (len(more) > 1)}"
        shown.append(f'<details class="more"><summary>{count}</summary>{"".join(more)}</details>')
    return f'<div class="caveats">{"".join(shown)}</div>'


def arrow_html(result: Analysis, unit: Unit) -> str:
    rows = "".join(
        f'<tr><td>{name}</td><td><span style="display:inline-block;height:0.7em;width:'
        f'{7 * min(max(share, 0), 1):.2f}em;background:{PRODUCTION.colour}"></span> '
        f"{share:.0%}</td>"
        + "<td>"
        + " ".join(
            f'<span class="pair">{result_cells.contrast(result, each, _code)}</span>'
            for each in words
        )
        + "</td></tr>"
        for name, share, words in result_cells.arrow_rows(result)
    )
    head = (
        "<tr><th>Word length</th><th>Share of the arrow</th>"
        "<th>Words that outnumber their reversals</th></tr>"
    )
    more = filter(None, [*replication_sentences(result, unit), genomes_sentence(result, unit)])
    table = rows and f'<div class="table arrow" tabindex="0"><table>{head}{rows}</table></div>'
    return f"<p>{escape(printable(result_cells.arrow_remark(result)))}</p>{table}" + "".join(
        f"<p>{escape(printable(each))}</p>" for each in more
    )


def _code(word: str) -> str:
    return f"<code>{escape(printable(word))}</code>"


def details_html(result: Analysis, unit: Unit) -> str:
    notes = "".join(f"<p>{marked_up(each.message)}</p>" for each in result.warnings if each.is_note)
    return (
        f"<p>{entropy_sentence(result, unit)} {further_sentence(result, unit)}</p>"
        + (table_html(class_cells(result, unit)) if result.classes else "")
        + table_html(result_cells.cross_check_cells(result, unit))
        + table_html(result_cells.fit_cells(result, unit))
        + notes
    )


def marked_up(text: str) -> str:
    """Escaped, with T_c and its like as subscripts."""
    return re.sub(r"\b([Thĥêe])_([cRp])\b", r"\1<sub>\2</sub>", escape(text))
