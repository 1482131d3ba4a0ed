"""The ways in which a scan leaves the browser."""

from entropy_core.output.reports.html_report import scan_report_html
from entropy_core.output.tables.scan_tables import TRACKS, scan_bedgraph, scan_csv
from entropy_core.output.units import Unit
from entropy_core.studies.scan.result import ScanAnalysis
from pages.parts.state.links import linked, one_of
from pages.parts.state.sources import Source
from pages.parts.widgets.inputs import file_stem, menu
from pages.parts.widgets.ways_out import show_files, show_ways_out


def show_save_menus(source: Source, found: ScanAnalysis, unit: Unit) -> None:
    stem, track = file_stem(found.input.name), linked("track", TRACKS[0], one_of(TRACKS))

    def save() -> None:
        tracks = {name: name.replace("_", " ").replace("gc", "GC") for name in TRACKS}
        menu("Track for bedGraph", "track", tracks)
        files = {
            "One track (bedGraph)": (
                f"{stem}-{track}.bedgraph",
                lambda: scan_bedgraph(found, track),
            ),
            "All windows (CSV)": (f"{stem}-scan.csv", lambda: scan_csv(found)),
            "Report (HTML)": (f"{stem}-scan.html", lambda: scan_report_html(found, unit)),
        }
        show_files(files, is_public=source.is_public)

    show_ways_out(save, [(source, found)], unit)
