"""Add rows and controls to the Compare page, and remove them."""

import streamlit as st

from entropy_core.studies.scan.windows import whole_records
from pages.parts.compare import row_list
from pages.parts.compare.row_list import HIGHEST_ORDER, MOST_ENTRIES, Entry
from pages.parts.compare.row_results import Outcomes, label_of
from pages.parts.state.sources import Loaded
from pages.parts.widgets.inputs import menu


def show_adding(loaded: Loaded | None) -> None:
    """For the sidebar, below the picker."""
    if loaded:
        whole = [Entry(loaded.source)]
        st.button(
            "Add to the comparison",
            on_click=row_list.add,
            args=whole,
            type="primary",
            width="stretch",
        )
        if (count := loaded.sequence.coordinates.records.size) > 1:
            records = whole_records(loaded.sequence.coordinates, MOST_ENTRIES)
            each = [Entry(loaded.source, place) for place in records]
            which = "each of its" if count <= MOST_ENTRIES else "its first"
            label = f"Add {which} {min(count, MOST_ENTRIES)} records"
            st.button(label, on_click=row_list.add, args=each, width="stretch")


def show_editing(outcomes: Outcomes) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if outcomes:
            rows = list(outcomes)
            labels = {
                place: f"{place + 1}. {label_of(*pair)}"
                for place, pair in enumerate(outcomes.items())
            }
            entry = rows[menu("Row", "compare row", labels, in_link=False, width=300)]
            orders = {order: f"order {order}" for order in (*range(1, HIGHEST_ORDER + 1), 0)}
            order = menu("Markov control", "control order", orders, in_link=False, width=130)
            st.button("Add control", on_click=row_list.add, args=[entry._replace(order=order)])
            st.button("Remove row", on_click=row_list.remove, args=[entry])
            st.button("Clear", on_click=row_list.clear)
    if len(outcomes) == MOST_ENTRIES:
        st.info(f"The page is full at {MOST_ENTRIES} rows. For more, use `timearrow batch`.")
