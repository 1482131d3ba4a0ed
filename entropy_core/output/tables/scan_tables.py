"""A scan as a table, CSV and bedGraph."""

import math
import re
from collections.abc import Sequence

from entropy_core.estimators.size.size import size_columns
from entropy_core.output.scan_answer import scan_answer, scan_settings_line
from entropy_core.output.units import Unit
from entropy_core.studies.scan.result import ScanAnalysis, Window
from entropy_core.support.safe_text import align, as_csv, printable

TRACKS = (
    "entropy_production", "entropy", "reverse_entropy", "pvalue", "qvalue", "gc_content", "gc_skew",
    "direction", "size",
)  # fmt: skip


def summarize_scan(scan: ScanAnalysis, unit: Unit) -> str:
    opening = [
        *map(str, scan_answer(scan, unit)),
        f"{scan_settings_line(scan)} In {unit} per symbol.",
    ]
    return "\n".join([*opening, "", *align(window_cells(scan.windows, unit))])


def window_cells(windows: Sequence[Window], unit: Unit) -> list[list[str]]:
    header = "record", "start", "end", "size (95% interval)", "p", "q", "irreversible", "entropy"
    rows = [
        [
            printable(each.record),
            f"{each.start}",
            f"{each.end}",
            unit.show_interval(each.size),
            f"{each.pvalue:.2g}",
            f"{each.qvalue:.2g}",
            "yes" if each.significant else "no",
            unit.show(each.entropy),
        ]
        for each in windows
    ]
    return [list(header), *rows]


def scan_csv(scan: ScanAnalysis) -> str:
    rows = [vars(each) | size_columns(each.size) for each in scan.windows]
    names = [name for name in rows[0] if name != "size"]
    return as_csv([names, *([row[name] for name in names] for row in rows)])


def scan_bedgraph(scan: ScanAnalysis, track: str) -> str:
    """On the chromosome, 0-based and half-open. No overlap is allowed, so one is parted midway."""
    spans = [[window.start - 1, window.end] for window in scan.windows]
    for number, (left, right) in enumerate(zip(scan.windows, scan.windows[1:], strict=False)):
        if left.record_number == right.record_number and right.start <= left.end:
            spans[number][1] = spans[number + 1][0] = (right.start - 1 + left.end) // 2
    lines = [f'track type=bedGraph name="Time Arrow {track}"']
    for window, (start, end) in zip(scan.windows, spans, strict=True):
        value = window.size.value if track == "size" else getattr(window, track)
        if math.isfinite(value) and start < end:
            chromosome, offset = scan.chromosomes[window.record_number]
            # A line that starts like a comment or a header would be skipped.
            name = re.sub(r"\s|^(?=#|track|browser)", "_", printable(chromosome))
            lines.append(f"{name}\t{start + offset}\t{end + offset}\t{value:.6g}")
    return "\n".join(lines) + "\n"
