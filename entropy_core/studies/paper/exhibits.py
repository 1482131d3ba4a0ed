"""The list of the paper's numerical figures and tables."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from entropy_core.studies.paper import figures, tables
from entropy_core.studies.paper.runs import Lab
from entropy_core.studies.plot_data import ESTIMATE_NAMES, Bars, Plot
from entropy_core.support.progress import Progress

Content = Sequence[Plot | Bars | tables.Row]


class Exhibit(NamedTuple):
    name: str
    title: str
    caption: str
    build: Callable[[Lab, Progress], Content]

    @property
    def heading(self) -> str:
        return f"{self.name.replace('-', ' ').capitalize()}: {self.title}"

    def compute(self, lab: Lab, progress: Progress) -> Content:
        return lab.once(self.name, lambda: self.build(lab, progress))


_CONTROLLED = "Each time comes from its own realisation of the chain with q = 0.6."
_SINGLE = "Each q has one sequence of 12 million symbols."
_TOLERANCE = (
    "Ours is the mean over the seeds. A row agrees if the printed value lies in the 99% prediction "
    "interval that the spread between seeds gives; the tolerance is half its width."
)
_CHAIN_TABLE = (
    f"At the printed ℓ, on 12 million symbols; the reference is exact. {_TOLERANCE} The spread is "
    "that of 5,000 words: every printed p̂ is a multiple of 1/5,000, although the paper states "
    "50,000."
)


def _against_limit(number: int, scheme: str) -> Exhibit:
    caption = f"The estimates level off once most words are found. {_CONTROLLED}"
    build = partial(figures.estimates_against_limit, scheme)
    return Exhibit(f"figure-{number}", f"estimates against h_c, {scheme} times", caption, build)


def _chain_table(number: int, scheme: str, direction: str) -> Exhibit:
    title = f"{ESTIMATE_NAMES[direction]} from {scheme} times"
    build = partial(tables.chain_table, scheme, direction)
    return Exhibit(f"table-{number}", title, _CHAIN_TABLE, build)


_EXHIBITS = (
    Exhibit(
        "figure-4",
        "exact rates of the chain",
        "The two rates meet at q = ½, the one reversible chain.",
        figures.exact_curves,
    ),
    Exhibit(
        "figure-5",
        "forward histograms over h_c",
        "Return times at ℓ = 10: a higher limit uncovers more of one bell. At h_c = 0.48 about a "
        f"tenth of the words are found, where the paper's text says a quarter. {_CONTROLLED}",
        partial(figures.histograms_over_limit, "forward"),
    ),
    Exhibit(
        "figure-6",
        "reversed histograms over h_c",
        f"Reversed words take longer, so each limit censors more of them. {_CONTROLLED}",
        partial(figures.histograms_over_limit, "reverse"),
    ),
    Exhibit(
        "figure-7",
        "histograms over ℓ",
        "Return times with h_c = 1.155: longer words give a smoother, narrower bell. "
        f"{_CONTROLLED}",
        figures.histograms_over_length,
    ),
    _against_limit(8, "return"),
    _against_limit(9, "waiting"),
    Exhibit(
        "figure-10",
        "estimates against ℓ",
        f"Short words are biased and long ones censored. {_SINGLE}",
        figures.estimates_against_length,
    ),
    Exhibit(
        "figure-11",
        "estimates against q",
        f"The error grows with the rate that is estimated. {_SINGLE}",
        figures.estimates_against_bias,
    ),
    Exhibit(
        "figure-12",
        "chaotic maps against T_c",
        "Waiting times at ℓ*, beside the Lyapunov exponents. The paper's caption gives z = 31/64, "
        "which is outside its range of 1 to 2; we show 63/32 from its table.",
        figures.maps_against_censor_time,
    ),
    Exhibit(
        "figure-13",
        "hidden memory in n-step chains",
        "Words of up to n symbols look the same backwards; ê_p rises only beyond.",
        figures.hidden_memory,
    ),
    Exhibit(
        "figure-14",
        "DNA against T_c",
        "Bases 60,001 to 8,252,000, at ℓ*. The paper does not name its segment, and segments "
        "differ, so the printed values need not be met exactly. It cites the order-4 values from "
        "Provata et al. (2014).",
        figures.dna_against_censor_time,
    ),
    _chain_table(1, "return", "forward"),
    _chain_table(2, "waiting", "forward"),
    _chain_table(3, "return", "reverse"),
    _chain_table(4, "waiting", "reverse"),
    Exhibit("table-5", "entropy production", _CHAIN_TABLE, tables.production_table),
    Exhibit(
        "table-6",
        "ĥ of chaotic maps",
        "Waiting times at our own ℓ* for T_c = 1,024,000; the reference is the mean of our orbits' "
        f"own Lyapunov exponents. {_TOLERANCE}",
        tables.map_table,
    ),
)
EXHIBITS = {exhibit.name: exhibit for exhibit in _EXHIBITS}
CLAIMS = {
    "The time that a word takes to recur gives the entropy rate, even where the sequence is too "
    "short for many words to be found: a bell fitted to what was seen recovers it.": tuple(
        f"figure-{number}" for number in range(5, 10)
    ),
    "On a chain whose rates are known, the estimates are best at the word length at which half of "
    "the words are found. The reversed rate less the forward one gives the entropy production.": (
        "figure-4",
        "figure-10",
        "figure-11",
        *(f"table-{number}" for number in range(1, 6)),
    ),
    "On chaotic maps the estimate comes near the Lyapunov exponent.": ("figure-12", "table-6"),
    "An arrow of time can hide in long words, and human DNA has one.": ("figure-13", "figure-14"),
}
