"""What a scan found, in the words that the page, the command and the report all use."""

import math

from entropy_core.output.findings import turning_sentence
from entropy_core.output.units import Unit
from entropy_core.studies.scan.result import Scan, Window
from entropy_core.support.safe_text import printable

_NAMED = 3


def scan_answer(scan: Scan, unit: Unit) -> list[str]:
    """What stands out comes first, and then the count."""
    found, total = sum(window.significant for window in scan.windows), len(scan.windows)
    count = (
        f"{found:,} of {total:,} windows {'is' if found == 1 else 'are'} irreversible, at a false "
        f"discovery rate of {100 * scan.settings.fdr:g}%."
    )
    lines = [_standouts(scan, unit), turning_sentence(scan.turning)]
    lines.sort(key=lambda line: line.startswith("No window"))  # findings first
    return [printable(each) for each in (*lines, count) if each]


def _standouts(scan: Scan, unit: Unit) -> str:
    if math.isnan(scan.typical) or len(scan.windows) < 3:
        return ""
    unusual = [scan.windows[at] for at in scan.unusual]
    typical = f"the typical entropy production of {unit.show(scan.typical)} {unit}"
    farthest = unusual or [scan.windows[at] for at in scan.ranking]
    listed = "; ".join(
        f"{name_window(scan, each)} ({_about(scan, each, unit)})" for each in farthest[:_NAMED]
    )
    if not unusual:
        return (
            f"The windows differ, and these most from {typical}: {listed}."
            if scan.is_uneven
            else f"No window stands out from {typical}."
        )
    subject = "One window stands" if len(unusual) == 1 else f"{len(unusual):,} windows stand"
    return f"{subject} out from {typical}{', most of all' * (len(unusual) > _NAMED)}: {listed}."


def _about(scan: Scan, window: Window, unit: Unit) -> str:
    size = [] if math.isnan(window.entropy_production) else [unit.show(window.entropy_production)]
    found = sum(each.significant for each in scan.windows)
    is_rare = window.significant and 2 * found < len(scan.windows)
    return ", ".join(size + ["irreversible"] * is_rare) or "too strong for an estimate"


def name_window(scan: Scan, window: Window) -> str:
    """By its place on the chromosome."""
    chromosome, offset = scan.chromosomes[window.record_number]
    within = f" of {chromosome}" * (len(scan.chromosomes) > 1 or bool(offset))
    return f"{window.start + offset:,} to {window.end + offset:,}{within}"


def scan_settings_line(scan: Scan) -> str:
    settings = scan.settings
    against = "read backwards" if settings.reversal == "time" else "on the other strand"
    left_out = f" Left out as under half full, at gaps and ends: {scan.left_out:,}."
    return (
        f"Windows of {settings.window:,} every {settings.step:,}, with words of length "
        f"{settings.length} {against}.{left_out if scan.left_out else ''}"
    )
