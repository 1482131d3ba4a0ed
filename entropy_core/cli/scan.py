"""``timearrow scan``"""

import argparse

from entropy_core.cli.input_flags import add_input_flags, read_input
from entropy_core.cli.setting_flags import add_printing_flags, add_setting_flags, given_settings
from entropy_core.cli.terminal import check_destinations, progress_line, save, warn
from entropy_core.estimators.reversibility.sign_flips import LEVEL
from entropy_core.output.json_documents import scan_document
from entropy_core.output.reports.html_report import scan_report_html
from entropy_core.output.tables.scan_tables import TRACKS, scan_bedgraph, scan_csv, summarize_scan
from entropy_core.output.units import Unit
from entropy_core.studies.scan.result import ScanSettings
from entropy_core.studies.scan.scanning import run_scan
from entropy_core.support.safe_text import as_json


def add_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--window", type=int, required=True, metavar="W", help="letters in a window, 100 or more")
    add("--step", type=int, metavar="S", help="from one window's start to the next (default: W)")
    add(
        "--fdr", type=float, default=LEVEL, metavar="Q", help="false discovery rate (default: 0.05)"
    )
    add_printing_flags(parser)
    add("--report", metavar="OUT.html", help="also write a report that opens with no network")
    add("--csv", metavar="OUT.csv", help="also write the windows here")
    add("--bedgraph", metavar="OUT", help="also write one track here; 0-based and half-open")
    add("--track", choices=TRACKS, default=TRACKS[0], help="for --bedgraph (default: %(default)s)")
    add_input_flags(parser)
    add_setting_flags(parser, in_windows=True)


def run(options: argparse.Namespace) -> int:
    check_destinations(options.file, options.report, options.csv, options.bedgraph)
    sequence, general = read_input(options), vars(given_settings(options))
    settings = ScanSettings(**general, window=options.window, step=options.step, fdr=options.fdr)
    with progress_line("Scanning", also_in_logs=True) as progress:
        found = run_scan(sequence, settings, progress)
    unit = Unit(options.units)
    if options.report:
        save(options.report, scan_report_html(found, unit))
    if options.csv:
        save(options.csv, scan_csv(found))
    if options.bedgraph:
        save(options.bedgraph, scan_bedgraph(found, options.track))
    print(as_json(scan_document(found)) if options.json else summarize_scan(found, unit))
    warn(found.warnings)
    return 0
