"""What a scan found, in the words that the page, the command and the report all use."""

from typing import NamedTuple

from entropy_core.output.findings import switches_sentence
from entropy_core.output.phrases import REVERSAL_WORDS, span_of
from entropy_core.output.units import Unit
from entropy_core.studies.scan.result import ScanAnalysis, Window
from entropy_core.support.safe_text import printable

_NAMED = 3  # as many windows as a sentence can hold


class Sentence(NamedTuple):
    """Its ``gist`` can be set in bold."""

    gist: str
    rest: str = ""

    def __str__(self) -> str:
        return printable(self.gist + self.rest)


def scan_answer(scan: ScanAnalysis, unit: Unit) -> list[Sentence]:
    """What stands out comes first, and then the count."""
    found, total = sum(window.significant for window in scan.windows), len(scan.windows)
    count = Sentence(
        f"{found:,} of {total:,} windows {'is' if found == 1 else 'are'} irreversible",
        f", at a false discovery rate of {100 * scan.settings.fdr:g}%.",
    )
    lines = [_standouts(scan, unit), Sentence(switches_sentence(scan.change_points))]
    findings_first = lines if scan.unusual or scan.is_uneven else lines[::-1]
    return [each for each in (*findings_first, count) if each.gist]


def _standouts(scan: ScanAnalysis, unit: Unit) -> Sentence:
    if len(scan.windows) < 3:
        return Sentence("")
    typical = f" from the typical entropy production of {unit.show_small(scan.typical_size)} {unit}"
    farthest = [scan.windows[at] for at in (scan.unusual or scan.ranking)[:_NAMED]]
    listed = "; ".join(f"{name_window(scan, at)} ({_about(scan, at, unit)})" for at in farthest)
    if count := len(scan.unusual):
        subject = "One window stands" if count == 1 else f"{count:,} windows stand"
        return Sentence(
            f"{subject} out", f"{typical}{', most of all' * (count > _NAMED)}: {listed}."
        )
    if scan.is_uneven:
        return Sentence("The windows differ", f", and these most{typical}: {listed}.")
    return Sentence("No window stands out", f"{typical}.")


def _about(scan: ScanAnalysis, window: Window, unit: Unit) -> str:
    found = sum(each.significant for each in scan.windows)
    is_rare = window.significant and 2 * found < len(scan.windows)
    return unit.show_value(window.size) + ", irreversible" * is_rare


def name_window(scan: ScanAnalysis, window: Window) -> str:
    """By its place on the chromosome."""
    chromosome, offset = scan.chromosomes[window.record_number]
    within = f" of {chromosome}" * (len(scan.chromosomes) > 1 or bool(offset))
    return f"{window.start + offset:,} to {window.end + offset:,}{within}"


def scan_settings_line(scan: ScanAnalysis) -> str:
    settings = scan.settings
    against = REVERSAL_WORDS[settings.reversal].how
    left_out = f" Left out as under half full, at gaps and ends: {scan.left_out:,}."
    spans = {(each.size.span, each.size.width) for each in scan.windows}
    sizes = span_of(scan.windows[0].size) if len(spans) == 1 else "over each window's own span"
    return (
        f"Windows of {settings.window:,} every {settings.step:,}, {against}. Sizes are {sizes}, "
        f"and recurrence times of words of {settings.length}.{left_out if scan.left_out else ''}"
    )
