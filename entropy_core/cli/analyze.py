"""``timearrow analyze``"""

import argparse

from entropy_core.analysis import run_analysis
from entropy_core.cli.first_start import compiling_the_search
from entropy_core.cli.input_flags import add_input_flags, read_input
from entropy_core.cli.setting_flags import add_printing_flags, add_setting_flags, given_settings
from entropy_core.cli.terminal import check_destinations, progress_line, save, warn
from entropy_core.output.json_documents import result_document
from entropy_core.output.reports.html_report import report_html
from entropy_core.output.reports.text_summary import summarize
from entropy_core.output.tables.result_csv import curves_csv, times_csv
from entropy_core.output.units import Unit
from entropy_core.support.safe_text import as_json


def add_flags(parser: argparse.ArgumentParser) -> None:
    add_printing_flags(parser)
    add = parser.add_argument
    add("--details", action="store_true", help="print where the arrow lies, and the cross-checks")
    add("--order", type=int, metavar="K", help="of the Markov cross-check (default: from the data)")
    add("--report", metavar="OUT.html", help="also write a report that opens with no network")
    add("--curves", metavar="OUT.csv", help="also write the estimates at every word length")
    add("--times", metavar="OUT.csv", help="also write every word's recurrence time")
    add_input_flags(parser)
    add_setting_flags(parser)


def run(options: argparse.Namespace) -> int:
    check_destinations(options.file, options.report, options.curves, options.times)
    with compiling_the_search() as ready:
        sequence, unit = read_input(options), Unit(options.units)
        with progress_line("Analysing") as progress:
            result, recurrences = run_analysis(sequence, given_settings(options), progress, ready)
    if options.report:
        save(options.report, report_html(result, recurrences, unit))
    if options.curves:
        save(options.curves, curves_csv(result))
    if options.times:
        save(options.times, times_csv(result, recurrences))
    if options.json:
        print(as_json(result_document(result)))
    else:
        print(summarize(result, unit, options.details))
    warn(each for each in result.warnings if not each.is_note)
    return 0
