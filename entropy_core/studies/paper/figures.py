"""The paper's numerical figures. Each function takes a lab and a progress listener."""

import math
from itertools import product

from entropy_core.estimators.censored.length_curve import trace_curve
from entropy_core.examples import EXAMPLES
from entropy_core.models import LogisticMap, LorenzMap, MannevillePomeauMap, ThreeStateChain
from entropy_core.recurrence.times import DIRECTIONS, Recurrences, measure_recurrences
from entropy_core.studies import convergence, plot_data
from entropy_core.studies.paper import printed_values
from entropy_core.studies.paper.printed_values import BIASES, CENSOR_TIMES
from entropy_core.studies.paper.runs import CONTROLLED_CHAIN, CONTROLLED_LIMIT, Lab
from entropy_core.studies.plot_data import LENGTH_AXIS, LIMIT_AXIS, Axis, Bars, Line, Plot
from entropy_core.support.progress import Progress, reporting

_LIMITS = (0.48, 0.57, 0.66, 0.75, 0.84, 1.02)  # h_c in the paper's figures 5 and 6
_LENGTHS = (6, 9, 12, 15, 18, 19)  # ℓ in its figure 7
_STEPS = (6, 8, 10, 12, 14)  # n in its figure 13
_SCHEMES = ("return", "waiting")
_VALUES_SHOWN = (0.1, 1.35)  # one span for all panels, reaching past the greatest h_c
_BIAS_AXIS = Axis("bias q")


def exact_rate(q: float, tone: str) -> float:
    chain = ThreeStateChain(q)
    rates = {"forward": chain.entropy, "reverse": chain.reverse_entropy}
    return rates.get(tone, chain.entropy_production)


def _exact_line(name: str, tone: str, low: int, high: int) -> Line:
    biases = [percent / 100 for percent in range(low, high + 1)]
    return Line(name, biases, [exact_rate(q, tone) for q in biases], tone, "solid")


def exact_curves(_lab: Lab, _progress: Progress) -> list[Plot]:
    rates = [_exact_line("h", "forward", 2, 98), _exact_line("h_R", "reverse", 2, 98)]
    return [
        Plot("Entropy rates", _BIAS_AXIS, "entropy rate", rates),
        Plot("Entropy production", _BIAS_AXIS, "e_p", [_exact_line("e_p", "production", 2, 98)]),
    ]


def histograms_over_limit(direction: str, lab: Lab, _progress: Progress) -> list[Bars]:
    times = lab.controlled_times(10, "return", direction)
    return [
        plot_data.bars_of(f"h_c = {limit}", times, 10, limit, direction, _VALUES_SHOWN)
        for limit in _LIMITS
    ]


def histograms_over_length(lab: Lab, progress: Progress) -> list[Bars]:
    panels = []
    for length in reporting(_LENGTHS, progress):
        title, times = f"ℓ = {length}", lab.controlled_times(length, "return", "forward")
        panels.append(
            plot_data.bars_of(title, times, length, CONTROLLED_LIMIT, "forward", _VALUES_SHOWN)
        )
    return panels


def estimates_against_limit(scheme: str, lab: Lab, progress: Progress) -> list[Plot]:
    times = {
        (direction, length): lab.controlled_times(length, scheme, direction)
        for direction, length in reporting(list(product(DIRECTIONS, _LENGTHS)), progress)
    }
    plots = []
    for direction in DIRECTIONS:
        by_length = {length: times[direction, length] for length in _LENGTHS}
        lines = convergence.limit_lines(
            by_length,
            dict.fromkeys(_LENGTHS, convergence.limits_up_to(CONTROLLED_LIMIT)),
            direction,
        )
        exact = exact_rate(CONTROLLED_CHAIN.q, direction)
        lines.append(plot_data.level_line("exact", [0, CONTROLLED_LIMIT], exact, direction))
        name = plot_data.ESTIMATE_NAMES[direction]
        plots.append(Plot(f"{name} from {scheme} times", LIMIT_AXIS, name, lines))
    return plots


def _run_chains(lab: Lab, progress: Progress) -> None:
    for q, scheme in reporting(list(product(BIASES, _SCHEMES)), progress):
        lab.chain_run(q, scheme)


def estimates_against_length(lab: Lab, progress: Progress) -> list[Plot]:
    _run_chains(lab, progress)
    plots = []
    for direction, scheme in product(DIRECTIONS, _SCHEMES):
        lines = []
        for place, q in enumerate(BIASES):
            estimates = getattr(lab.chain_run(q, scheme).curve, direction)
            shown = [each for each in estimates if not math.isnan(each.entropy)]
            lengths = [each.length for each in shown]
            lines.append(plot_data.estimate_line(f"q = {q}", lengths, shown, direction, (place, 5)))
            lines.append(
                plot_data.level_line("exact", lengths, exact_rate(q, direction), "neutral")
            )
        name = plot_data.ESTIMATE_NAMES[direction]
        plots.append(Plot(f"{name} from {scheme} times", LENGTH_AXIS, name, lines))
    return plots


def estimates_against_bias(lab: Lab, progress: Progress) -> list[Plot]:
    _run_chains(lab, progress)
    plots = []
    for direction in DIRECTIONS:
        lines = [_exact_line("exact", direction, 50, 90)._replace(tone="neutral", style="dot")]
        for place, scheme in enumerate(_SCHEMES):
            estimates = [lab.chain_run(q, scheme).at(None, direction) for q in BIASES]
            lines.append(
                plot_data.estimate_line(f"{scheme} times", BIASES, estimates, direction, (place, 2))
            )
        name = plot_data.ESTIMATE_NAMES[direction]
        plots.append(Plot(f"{name} at ℓ*", _BIAS_AXIS, name, lines))
    return plots


def _against_censor_time(recurrences: Recurrences, direction: str) -> Line:
    times = [time for time in CENSOR_TIMES if time <= recurrences.horizon]
    longest = len(trace_curve(recurrences, times[-1], "paper").forward)
    estimates = convergence.at_optimal_lengths(recurrences, times, longest, direction)
    return plot_data.estimate_line(plot_data.ESTIMATE_NAMES[direction], times, estimates, direction)


def maps_against_censor_time(lab: Lab, progress: Progress) -> list[Plot]:
    plots = []
    for model in reporting([LorenzMap(), LogisticMap(3.8), MannevillePomeauMap(63 / 32)], progress):
        recurrences = lab.measure(model)
        line = _against_censor_time(recurrences, "forward")
        own = convergence.reference_lines(recurrences.sequence.reference, line.x, "forward")
        published = plot_data.level_line(
            "published", line.x, model.published_entropy, "neutral", "dash"
        )
        plots.append(Plot(model.title, plot_data.CENSOR_TIME_AXIS, "ĥ", [line, *own, published]))
    return plots


def hidden_memory(lab: Lab, progress: Progress) -> list[Plot]:
    lines = []
    for place, step in enumerate(reporting(_STEPS, progress)):
        recurrences = lab.measure(ThreeStateChain(0.6, step))
        lines.append(convergence.production_against_length(f"n = {step}", recurrences, (place, 5)))
    return [Plot("n-step chains with q = 0.6", LENGTH_AXIS, "ê_p", lines)]


def dna_against_censor_time(lab: Lab, progress: Progress) -> list[Plot]:
    recurrences = measure_recurrences(
        EXAMPLES["chr20"].load(), samples=lab.size.samples, rng=lab.generator(), progress=progress
    )
    lines, times = [], CENSOR_TIMES
    for direction in DIRECTIONS:
        cited = printed_values.DNA_ORDER_FOUR[direction]
        printed = printed_values.DNA_ESTIMATES[direction]
        lines += [
            _against_censor_time(recurrences, direction),
            plot_data.level_line("order 4, as cited", times, cited, direction, "dash"),
            Line("printed", times[-1:], [printed], "neutral", member=(2, 3)),
        ]
    return [Plot("Human chromosome 20", plot_data.CENSOR_TIME_AXIS, "entropy rate", lines)]
