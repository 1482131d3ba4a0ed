"""The ways in which a result leaves the browser."""

from entropy_core.output.json_documents import result_document
from entropy_core.output.reports.html_report import report_html
from entropy_core.output.tables.result_csv import curves_csv, times_csv
from entropy_core.support.safe_text import as_json
from pages.parts.sidebar.workspace import Workspace
from pages.parts.state.links import current_settings
from pages.parts.widgets.inputs import file_stem
from pages.parts.widgets.ways_out import show_files, show_ways_out


def show_save_menus(workspace: Workspace) -> None:
    stages, result, unit = workspace
    source, stem = stages.loaded.source, file_stem(result.input.name)

    def save() -> None:
        recurrences, link = stages.times(), current_settings()
        files = {
            "Report (HTML)": (f"{stem}.html", lambda: report_html(result, recurrences, unit)),
            "Result (JSON)": (
                f"{stem}.json",
                lambda: as_json(result_document(result) | {"link": link}),
            ),
            "Curves (CSV)": (f"{stem}-curves.csv", lambda: curves_csv(result)),
            "Recurrence times (CSV)": (f"{stem}-times.csv", lambda: times_csv(result, recurrences)),
        }
        show_files(files, is_public=source.is_public)

    show_ways_out(save, [(source, result)], unit)
