"""What the paper claims, how much of it we reproduce, and a way into each figure and table."""

import streamlit as st

from entropy_core.output.charts.style import subscripted
from entropy_core.studies.paper.exhibits import CLAIMS, EXHIBITS
from entropy_core.studies.paper.printed_values import recorded_rows
from entropy_core.support.safe_text import table_html
from pages.parts.state.choices import choose
from pages.parts.widgets.messages import typeset


def show_overview() -> None:
    rows = recorded_rows()
    differing = [each for each in rows if each.agrees == "no"]
    st.html(
        f'<div class="verdict found" role="status"><p><b>We reproduce {len(rows) - len(differing)} '
        f"of the {len(rows)} estimates in its six tables.</b></p><div>One agrees if it lies within "
        "the spread between our seeds. This count is from a run at the paper's size. Each figure "
        "and table below is computed when you open it.</div></div>"
    )
    st.html('<h2 class="section">What it claims</h2>')
    for claim, names in CLAIMS.items():
        with st.container(gap="xsmall"):
            st.markdown(typeset(claim))
            with st.container(horizontal=True, gap="xsmall", key=f"ways-in-{names[0]}"):
                for name in names:
                    st.button(
                        typeset(EXHIBITS[name].heading), on_click=choose, args=("exhibit", name)
                    )
    cells = [
        [
            f"{each.table.replace('-', ' ').capitalize()}, {each.case}",
            each.printed,
            f"{each.ours}\xa0±\xa0{each.tolerance}",
            each.remark,
        ]
        for each in differing
    ]
    table = table_html([["Where", "Printed", "Ours", "Why"], *cells], wrapping=True)
    st.html(f'<h2 class="section">Which differ, and why</h2>{subscripted(table)}')
