"""All the figures of a result."""

from entropy_core.output.charts import length_curves
from entropy_core.output.charts.dna_charts import circle_figure, classes_figure, genomes_figure
from entropy_core.output.charts.findings_charts import direction_figure
from entropy_core.output.charts.guess_chart import guess_figure
from entropy_core.output.charts.histograms import histogram_figure
from entropy_core.output.charts.scan_tracks import scan_figure
from entropy_core.output.charts.signal_charts import flow_figure, scale_figure
from entropy_core.output.charts.style import Figure
from entropy_core.output.units import Unit
from entropy_core.result import Analysis
from entropy_core.studies.scan.result import ScanAnalysis

ARROW_CHARTS = {
    "scales": scale_figure,
    "flow": flow_figure,
    "replication": circle_figure,
    "genomes": genomes_figure,
    "classes": classes_figure,
    "direction": direction_figure,
}


def figures(result: Analysis | ScanAnalysis, *, units: str = "nats") -> dict[str, Figure]:
    """The Explore page's charts, or the Scan page's for each record, as Plotly figures.

    Parameters
    ----------
    result : Result, or what `scan` returns
    units : {"nats", "bits"}

    Returns
    -------
    dict of plotly.graph_objects.Figure
        By name, or for a scan by ``record_N``.

    Examples
    --------
    >>> import entropy_core as ec
    >>> list(ec.figures(ec.analyze(ec.load_example("lambda"))))[:6]
    ['histograms', 'entropy', 'uncensored', 'production', 'orders', 'guessing']
    """
    unit = Unit.named(units)
    if isinstance(result, ScanAnalysis):
        records = dict.fromkeys(window.record_number for window in result.windows)
        return {f"record_{each}": standalone(scan_figure(result, each, unit)) for each in records}
    drawn = {
        "histograms": histogram_figure(result, unit),
        "entropy": length_curves.entropy_figure(result, unit),
        "uncensored": length_curves.share_figure(result),
        "production": length_curves.production_figure(result, unit),
        "orders": length_curves.order_figure(result, unit),
        "guessing": guess_figure(result),
    }
    drawn |= arrow_figures(result, unit)
    return {name: standalone(figure) for name, figure in drawn.items() if figure is not None}


def arrow_figures(result: Analysis, unit: Unit) -> dict[str, Figure]:
    """Those of the charts on where the arrow lies that apply to this input."""
    drawn = {name: draw(result, unit) for name, draw in ARROW_CHARTS.items()}
    return {name: figure for name, figure in drawn.items() if figure is not None}


def standalone(figure: Figure) -> Figure:
    """For use outside the dashboard, whose theme would supply the colours."""
    whole = type(figure)(figure.to_dict())  # validated, so that it can be edited like any other
    return whole.update_layout(template="plotly_white", margin_autoexpand=True)
