"""The steps of the Learn page: one idea, one control and one question each."""

from collections.abc import Callable
from typing import NamedTuple, cast

import streamlit as st

from entropy_core.errors import check_number
from entropy_core.output.charts.lesson_strips import search_html, strip_html
from entropy_core.output.charts.study_plots import draw
from entropy_core.output.live.charts import censoring_chart
from entropy_core.output.units import Unit
from entropy_core.settings import MAX_LENGTH, Settings
from entropy_core.studies import lesson
from pages.parts.learn.game import show_game
from pages.parts.server.jobs import Workbench
from pages.parts.state.choices import choose
from pages.parts.state.links import linked, or_automatic, whole_number
from pages.parts.state.sources import ModelSource, load
from pages.parts.state.stages import Stages
from pages.parts.widgets.charts import show_chart, show_in_rows
from pages.parts.widgets.inputs import slider
from pages.parts.widgets.live_panel import load_plotly, show_live_panel
from pages.parts.widgets.messages import typeset

_SAMPLES = 5_000  # enough for a smooth histogram, and quick


class Step(NamedTuple):
    name: str
    title: str
    idea: str
    show: Callable[[], None]
    question: str
    answer: str


def _recurrence() -> None:
    number = slider("Which word", "lesson_word", 1, (1, lesson.STRIP_WORDS, 1))
    st.markdown(
        "**Return times.** Words ▼ are evenly spaced in the first half. Each one's clock starts "
        "just after it begins."
    )
    st.html(search_html(lesson.follow_word("return", number)))
    st.markdown(
        "**Waiting times.** Words ▼ are picked at random in the second half. All clocks start at "
        "the beginning."
    )
    st.html(search_html(lesson.follow_word("waiting", number)))


def _bell() -> None:
    length = slider("Word length ℓ", "lesson_bell", 3, (2, 24, 1))
    bars, median = lesson.bell(length)
    found = (
        f"The median wait is {median:,.0f} symbols. The values average {bars.estimate.entropy:.3f} "
        f"with a spread of {bars.estimate.sigma:.3f}; the exact h is {lesson.CHAIN.entropy:.3f}."
    )
    st.markdown(typeset(found))
    show_chart(draw(bars).update_layout(height=340), "bell")


def _stages(q: float, size: int, settings: Settings) -> Stages:
    load_plotly()
    bench = Workbench()
    return Stages(load(ModelSource("three-state", (("q", q),), size), 0, bench), settings, bench)


def _censoring() -> None:
    half, length = 1_000_000, lesson.CENSORED_LENGTH
    limit = linked("lesson_limit", 1.0, lambda text: check_number("", float(text), 0, 1))
    time = min(lesson.censor_time_of(limit), half)
    settings = Settings(samples=_SAMPLES, length=length, censor_time=time if time < half else None)
    stages = _stages(lesson.CHAIN.q, 2 * half, settings)

    def take(_name: str, moved: int | None) -> None:
        choose("lesson_limit", lesson.limit_of(moved) if moved else 1.0)

    found = lesson.censoring(stages.times(), stages.grid(Unit.NATS).times)
    chart = censoring_chart(found)
    show_live_panel(stages, Unit.NATS, [_SAMPLES], take, only="censor_time", second_chart=chart)


def _trade_off() -> None:
    length = linked("lesson_length", cast(int | None, 4), or_automatic(whole_number(1, MAX_LENGTH)))
    stages = _stages(0.7, 200_000, Settings(samples=_SAMPLES, length=length))
    show_live_panel(
        stages,
        Unit.NATS,
        [_SAMPLES],
        lambda _, moved: choose("lesson_length", moved),
        only="length",
    )


def _arrow() -> None:
    q = slider("Bias q", "lesson_q", 0.85, (0.5, 0.99, 0.01))
    riddle = lesson.riddle(q)
    for name, symbols in riddle.strips.items():
        st.markdown(f"**Strip {name}**")
        st.html(strip_html(symbols))
    guess = st.segmented_control("Which runs forwards?", list(riddle.strips), key=f"guess-{q}")
    if guess:
        shares = " and ".join(f"{riddle.onwards[name]:.0%} in {name}" for name in riddle.strips)
        tell = st.success if guess == riddle.forwards else st.info
        tell(
            f"Strip {riddle.forwards} runs forwards. Steps that go 0 → 1 → 2 → 0 make up {shares}. "
            f"On average each step gives {riddle.entropy_production:.3f} nats of evidence."
        )


def _memory() -> None:
    step = slider("Step n", "lesson_step", 6, (1, 10, 1))
    plots = Workbench().get(
        ("lesson", step),
        "Timing the words",
        lambda _: (lesson.hidden_memory(step), lesson.dna_memory()),
        shared=True,
    )
    chain, dna = (draw(plot).update_layout(height=340) for plot in plots)
    show_in_rows({"chain": chain, "dna": dna})


STEPS = (
    Step(
        "Recurrence",
        "Words come back",
        "Take a few symbols in a row, a word, and count the places until you meet it again. Then "
        "do the same for the word spelled backwards. A real sequence ends, so the search has to "
        "stop somewhere: a word that has not turned up by then is called censored.",
        _recurrence,
        "Early words have more sequence ahead of them. Why not let them search all of it?",
        "Then censored would mean something different for each word. With one window for all, it "
        "always means a time beyond T_c, and that single fact is what the fit in step 3 uses.",
    ),
    Step(
        "Entropy",
        "Waiting measures surprise",
        "If each symbol brings h nats of surprise, a typical word of ℓ symbols has a chance near "
        "exp(−hℓ), and you wait about exp(hℓ) places for it. So log(time)/ℓ measures h. The "
        "surprise of a word is a sum over its symbols, and long sums tend to a bell.",
        _bell,
        "By what factor does the typical wait grow when the word gets one symbol longer?",
        "By exp(h), here about 2: each symbol is close to a coin toss. Ten more symbols cost "
        "nearly a thousand times the wait, which is why long words soon outrun any real sequence.",
    ),
    Step(
        "Censoring",
        "What was not seen still counts",
        "Stopping the search at T_c hides every value above h_c = log(T_c)/ℓ. The hidden words are "
        "the slow ones, so the plain mean of the rest is too low. But we know how many are hidden, "
        "and the visible part of a bell then tells where its middle is. Drag T_c down.",
        _censoring,
        "Exactly half of the words are censored. What is the censored estimate?",
        "It is h_c itself. Half of a bell lies on each side of its middle, so the limit that hides "
        "half of it must be the middle. No guess about the hidden side is needed.",
    ),
    Step(
        "Word length",
        "Long enough, but not too long",
        "Now there is one sequence of 200,000 symbols, so T_c is fixed. Short words are few and "
        "miss the pattern; long ones are hardly ever found. The compromise, ℓ*, is the length at "
        "which half of the words turn up. Drag ℓ up, and then press Auto.",
        _trade_off,
        "Why is ℓ* shorter for the reversed words?",
        "They are less likely, so they take longer and reach the limit sooner. At ℓ* the limit "
        "log(T_c)/ℓ equals the rate, so ℓ* is near log(T_c)/h: a higher rate means shorter words.",
    ),
    Step(
        "Arrow",
        "Which way does it run?",
        "This chain steps 0 → 1 → 2 → 0 with chance q, and the other way otherwise. One strip "
        "below is shown as it happened and one backwards. Entropy production, e_p = h_R − h, is "
        "the evidence that each symbol gives for the true direction. Guess, then turn q towards "
        "0.5.",
        _arrow,
        "At q = 0.55, e_p is 0.02. About how many symbols give, on average, odds of 100 to 1 for "
        "the direction?",
        "Evidence adds up as log odds, so on average about log(100)/0.02 = 230. Any one stretch "
        "may give more or less. At q = 0.5 no length is enough: the sequence is as unpredictable "
        "as a coin, yet has no arrow.",
    ),
    Step(
        "Memory",
        "The arrow can hide in long words",
        "Let each symbol depend only on the one n places back. A word of up to n symbols then "
        "holds no related pair, and looks the same both ways. Real DNA, on the right, shows an "
        "arrow from ℓ = 2 on when read backwards, and almost none when read as its other strand.",
        _memory,
        "You find ê_p = 0 for every word length up to 10. Is the source reversible?",
        "Not necessarily: a 10-step chain gives just that. You can show that a source is "
        "irreversible, but reversible only as far as the words reach.",
    ),
    Step(
        "Your turn",
        "Forwards or backwards?",
        f"This chain steps 0 → 1 → 2 → 0 with chance {lesson.GAME_Q}, and the other way otherwise. "
        "Each stretch is shown as it happened or backwards, by the toss of a coin. Guess which. "
        "However you go about it, the entropy production caps how often you can be right.",
        show_game,
        "Could a cleverer player beat that cap?",
        "Only by luck. A guess is made from the stretch, so it cannot tell the two directions "
        "apart better than the stretch does, and entropy production measures just that. Longer "
        "stretches raise the cap, since the evidence adds up.",
    ),
)
