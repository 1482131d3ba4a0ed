"""The three headline numbers."""

import math

import streamlit as st

from entropy_core import Result
from entropy_core.estimators.censored.estimate import Estimate
from entropy_core.models.base import Model
from entropy_core.output.charts.model_pictures import model_picture
from entropy_core.output.charts.style import FORWARD, PRODUCTION, REVERSE, Series
from entropy_core.output.units import Unit, format_share
from entropy_core.sequence import Reference
from pages.parts.widgets.messages import literal, typeset

_DETAILS_HELP = (
    "ℓ is the word length, p̂ the share of words found in time, and σ̂ the spread between words, "
    "which is not an error bar."
)
_ERROR_HELP = (
    "The large number is the paper's estimate ± its standard error, which leaves out its bias. "
    "Best is the more accurate estimate under Cross-checks."
)


def show_estimates(result: Result, unit: Unit, model: Model | None) -> None:
    known = result.reference or Reference("", math.nan)
    length_name = "ℓ*" if result.settings.length is None else "ℓ"

    def details(estimate: Estimate) -> str:
        return (
            f"{length_name} = {estimate.length} · σ̂ = {unit.show(estimate.sigma)} · "
            f"p̂ = {format_share(estimate.uncensored_fraction)}"
        )

    def card(series: Series, label: str, value: str, rate: str, detail: str, about: str) -> None:
        best, exact = getattr(result.best, rate), getattr(known, rate)
        beside = (
            (f"best ≥ {unit.show_small(best.low)}" if best.low else "best unknown")
            if math.isinf(best.high)
            else f"best {unit.show(best.value)}"
        )
        if series is FORWARD and not math.isnan(known.lyapunov_exponent):
            about += " The Lyapunov exponent is this very orbit's, and should equal h."
            beside += f" · Lyapunov {unit.show(known.lyapunov_exponent)}"
            if not math.isnan(known.published_entropy):
                beside += f" · published {unit.show(known.published_entropy)}"
        elif not math.isnan(exact):
            beside += f" · exact {unit.show(exact)}"
        key = f"card_{rate}"
        with st.container(key=key):
            st.metric(label, literal(value), help=f"{about} {_ERROR_HELP}")
            st.markdown(f"{typeset(detail)}  \n{beside}")
        st.html(f"<style>.st-key-{key} {{ --accent: {series.colour}; }}</style>")

    picture = model_picture(model) if model else None
    forward, reverse, production, *spare = st.columns([3, 3, 3, 2] if picture else 3)
    if picture:
        spare[0].image(picture, alt="The model's transitions or map")
    with forward:
        card(
            FORWARD,
            "Entropy rate ĥ",
            unit.show_entropy(result.forward),
            "entropy",
            details(result.forward),
            f"How unpredictable the next symbol is. {_DETAILS_HELP}",
        )
    with reverse:
        card(
            REVERSE,
            "Reversed entropy rate ĥ$_R$",
            unit.show_entropy(result.reverse),
            "reverse_entropy",
            details(result.reverse),
            f"How surprising the words are when read backwards. {_DETAILS_HELP}",
        )
    with production:
        card(
            PRODUCTION,
            "Entropy production ê$_p$",
            unit.show_production(result),
            "entropy_production",
            f"ĥ_R − ĥ, in {unit} per symbol",
            "Near 0 if the sequence looks the same backwards, and larger the more it differs.",
        )
