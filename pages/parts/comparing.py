"""The Compare page's rows: adding them, analysing them and showing them."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import streamlit as st

from entropy_core import Result
from entropy_core.analysis import check_analysable
from entropy_core.errors import InputError
from entropy_core.output.comparison import (
    RATE_NAMES,
    comparison_csv,
    comparison_figure,
    comparison_rows,
)
from entropy_core.output.units import Unit
from entropy_core.readers.options import ChoiceNeededError
from entropy_core.studies.comparison import Compared, entry_name, in_order
from entropy_core.studies.scan.placing import whole_records
from entropy_core.studies.surrogates import markov_surrogate
from pages.parts import entries
from pages.parts.cache import held
from pages.parts.charts import show_chart
from pages.parts.controls import Method
from pages.parts.entries import HIGHEST_ORDER, MOST_ENTRIES, Entry
from pages.parts.messages import literal, show_caveats
from pages.parts.picker import READABLE
from pages.parts.search import Fitting, Search
from pages.parts.sources import FileSource, Loaded, load, source_key
from pages.parts.uploads import uploader
from pages.parts.widgets import buttons, download, menu
from pages.parts.work import Workbench

Outcomes = dict[Entry, Compared | InputError]


def show_adding(loaded: Loaded | None) -> None:
    """For the sidebar, below the picker."""
    if loaded:
        whole = [Entry(loaded.source)]
        st.button(
            "Add to the comparison",
            on_click=entries.add,
            args=whole,
            type="primary",
            width="stretch",
        )
        if (count := loaded.sequence.origin.records) > 1:
            records = whole_records(loaded.sequence.coordinates, MOST_ENTRIES)
            each = [Entry(loaded.source, place) for place in records]
            which = "each of its" if count <= MOST_ENTRIES else "its first"
            label = f"Add {which} {min(count, MOST_ENTRIES)} records"
            st.button(label, on_click=entries.add, args=each, width="stretch")


def analyse_entries(method: Method, fitting: Fitting, bench: Workbench) -> Outcomes:
    def analyse(entry: Entry) -> Result:
        loaded = _load(entry, method.seed, bench)
        half = len(loaded.sequence) // 2
        within = fitting._replace(
            censor_time=fitting.censor_time and min(fitting.censor_time, half)
        )
        search = Search(loaded, method, bench)
        return (search if loaded.sequence.is_dna else search.under(reversal="time")).result(within)

    def result(entry: Entry) -> Result:
        key = "compared", source_key(entry.source, method.seed), entry, method, fitting
        return held(key, partial(analyse, entry), shared=entry.source.is_public)

    outcomes: Outcomes = {}
    for entry in entries.entries():
        try:
            found = result(entry)
            original = None if entry.order is None else result(entry._replace(order=None))
            outcomes[entry] = Compared(entry_name(found, method.reversal), found, original)
        except InputError as error:
            outcomes[entry] = error
    return outcomes


def _load(entry: Entry, seed: int, bench: Workbench) -> Loaded:
    loaded = load(entry.source, seed, bench)
    loaded = loaded.window(entry.record) if entry.record else loaded
    check_analysable(loaded.sequence)
    if entry.order is None:
        return loaded
    key = "control", loaded.key, entry.order, seed
    simulate = partial(markov_surrogate, loaded.sequence, entry.order, seed)
    control = bench.get(key, "Simulating a control", simulate, shared=entry.source.is_public)
    check_analysable(control)
    return Loaded(entry.source, key, control)


def show_comparison(outcomes: Outcomes, unit: Unit) -> None:
    for entry, outcome in outcomes.items():
        if isinstance(outcome, InputError):
            hint = " To choose, upload it in the sidebar." * isinstance(outcome, ChoiceNeededError)
            st.error(literal(f"{_label(entry, outcome)}: {outcome}{hint}"))
    with st.container(horizontal=True):
        rate = menu("Chart", "rate", RATE_NAMES, width=170)
        estimators = {"paper": "The paper's", "best": "Best"}
        with st.container(width=170):
            estimator = buttons("Estimate", "estimator", estimators)
        order = menu("Sort by", "sort", {"added": "Order added"} | RATE_NAMES, width=170)
    rows = [each for each in outcomes.values() if isinstance(each, Compared)]
    if not rows:
        st.info("Nothing to compare yet. Pick a source in the sidebar and add it, or upload files.")
        return
    rows = rows if order == "added" else in_order(rows, order, estimator)
    show_caveats(
        [
            replace(each, message=f"{row.name}: {each.message}")
            for row in rows
            for each in row.result.warnings
        ]
    )
    show_chart(comparison_figure(rows, rate, estimator, unit), "comparison")
    _show_table(rows, estimator, unit)


def _show_table(rows: Sequence[Compared], estimator: str, unit: Unit) -> None:
    table, number = comparison_rows(rows, estimator, unit), st.column_config.NumberColumn
    looks = {name: number(format="%.4f") for name in (*RATE_NAMES.values(), "Low", "High", "p")}
    looks |= {"Explained": number(format="%.0f%%"), "Symbols": number(format="localized")}
    hidden = {"Warnings"} | (set() if any(row.original for row in rows) else {"Explained"})
    looks["Sequence"] = st.column_config.TextColumn(width=260)
    shown = [
        {
            name: round(cell, 4) + 0 if isinstance(cell, float) else cell
            for name, cell in row.items()
            if name not in hidden
        }
        for row in table
    ]  # + 0 ends "-0.0000"
    st.dataframe(shown, column_config=looks, height="content", placeholder="", alt="The comparison")
    st.caption(
        f"In {unit} per symbol; Low and High are the ends of the entropy production's error bar. "
        "Click a heading to sort. Explained is a control's entropy production as a share of its "
        "original's: what words of order + 1 symbols account for."
    )
    download(
        "Download CSV", f"comparison-{unit}.csv", lambda: comparison_csv(rows, estimator, unit)
    )


def show_editing(outcomes: Outcomes) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if outcomes:
            rows = list(outcomes)
            labels = {
                place: f"{place + 1}. {_label(*pair)}"
                for place, pair in enumerate(outcomes.items())
            }
            entry = rows[menu("Row", "compare row", labels, in_link=False, width=300)]
            orders = {order: f"order {order}" for order in (*range(1, HIGHEST_ORDER + 1), 0)}
            order = menu("Markov control", "control order", orders, in_link=False, width=130)
            st.button("Add control", on_click=entries.add, args=[entry._replace(order=order)])
            st.button("Remove row", on_click=entries.remove, args=[entry])
            st.button("Clear", on_click=entries.clear)
        with st.popover("Upload files"):
            uploader(
                "Each file becomes a row",
                "compare",
                lambda upload: entries.add(Entry(FileSource(upload))),
                accept_multiple_files=True,
                help=f"{READABLE} To choose a column or records, upload it in the sidebar instead.",
            )
    if len(outcomes) == MOST_ENTRIES:
        st.info(f"The page is full at {MOST_ENTRIES} rows. For more, use `timearrow batch`.")


def _label(entry: Entry, outcome: Compared | InputError) -> str:
    if isinstance(outcome, Compared):
        return outcome.name
    record = f", record {entry.record.record}" if entry.record else ""
    return (
        entry.source.title
        + record
        + ("" if entry.order is None else f": order-{entry.order} control")
    )
