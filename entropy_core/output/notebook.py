"""How a result shows itself at a prompt and in a notebook."""

from entropy_core.output.reports.html_report import findings_html
from entropy_core.output.reports.text_summary import summarize, summarize_input
from entropy_core.output.units import Unit
from entropy_core.result import Result
from entropy_core.support.safe_text import printable


def _as_text(result: Result, units: str) -> str:
    warnings = [f"Warning: {printable(caveat.message)}" for caveat in result.warnings]
    return "\n\n".join(
        [summarize_input(result.input), summarize(result, Unit.named(units)), *warnings]
    )


def _as_html(result: Result, units: str) -> str:
    findings = findings_html(result, Unit.named(units))
    # The classes keep a notebook from reading dollar signs in users' text as mathematics.
    return f'<div class="tex2jax_ignore mathjax_ignore">{findings}</div>'


def install_views() -> None:
    """`Result` comes before this package in the order of imports, so it cannot ask for them."""
    Result.views.update(text=_as_text, html=_as_html)
