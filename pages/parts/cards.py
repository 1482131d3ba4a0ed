"""The three headline numbers."""

import math

import streamlit as st

from entropy_core import Result
from entropy_core.estimators.estimate import Estimate
from entropy_core.output.style import FORWARD, PRODUCTION, REVERSE, Series
from entropy_core.output.units import Unit, format_share
from entropy_core.sequence import Reference
from pages.parts.messages import literal

_DETAILS_HELP = (
    "ℓ is the word length, p̂ the share of words found in time, and σ̂ the spread between words, "
    "which is not an error bar."
)


def show_estimates(result: Result, unit: Unit) -> None:
    known = result.reference or Reference("", math.nan)
    length_name = "ℓ*" if result.settings.length is None else "ℓ"

    def details(estimate: Estimate) -> str:
        return (
            f"{length_name} = {estimate.length} · σ̂ = {unit.show(estimate.sigma)} · "
            f"p̂ = {format_share(estimate.uncensored_fraction)}"
        )

    def card(series: Series, label: str, value: str, exact: float, detail: str, about: str) -> None:
        key = f"card_{series.name.split()[-1]}"
        beside = None if math.isnan(exact) else f"{known.label} {unit.show(exact)}"
        with st.container(key=key):
            st.metric(label, literal(value), help=about)
            st.markdown(literal(detail) + (f"  \n{beside}" if beside else ""))
        st.html(f"<style>.st-key-{key} {{ --accent: {series.colour}; }}</style>")

    forward, reverse, production = st.columns(3)
    with forward:
        card(
            FORWARD,
            "Entropy rate ĥ",
            unit.show_entropy(result.forward),
            known.entropy,
            details(result.forward),
            f"How unpredictable the next symbol is. {_DETAILS_HELP}",
        )
    with reverse:
        card(
            REVERSE,
            "Reversed entropy rate ĥ$_R$",
            unit.show_entropy(result.reverse),
            known.reverse_entropy,
            details(result.reverse),
            f"How surprising the words are when read backwards. {_DETAILS_HELP}",
        )
    with production:
        card(
            PRODUCTION,
            "Entropy production ê$_p$",
            unit.show_production(result),
            known.entropy_production,
            f"reversed minus forward, in {unit} per symbol",
            "Near 0 if the sequence looks the same backwards, and larger the more it differs.",
        )
