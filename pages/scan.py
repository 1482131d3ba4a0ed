"""Scan: where along a sequence the irreversibility is."""

from entropy_core.output.reports.text_summary import describe_input
from entropy_core.output.scan_answer import scan_answer, scan_settings_line
from pages.parts.scan.tracks import show_downloads, show_tracks
from pages.parts.scan.window_controls import open_scan
from pages.parts.server.jobs import Workbench
from pages.parts.shell import NothingToShowError, enter_page
from pages.parts.sidebar.workspace import open_source
from pages.parts.widgets.messages import show_caveats, show_headline, show_statement

enter_page()
bench = Workbench()
loaded = open_source(bench)
if loaded is None:
    raise NothingToShowError
found, unit = open_scan(loaded, bench)

show_headline(found.input.name, describe_input(found.input))
show_statement(
    *scan_answer(found, unit),
    below=scan_settings_line(found),
    is_found=any(window.significant for window in found.windows),
)
show_caveats(found.warnings)
show_tracks(loaded, found, unit)
show_downloads(found)
