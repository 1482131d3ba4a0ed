"""Warnings about what the estimators could and could not do."""

import math
from collections.abc import Iterator

import numpy as np

from entropy_core.errors import Caveat
from entropy_core.estimators.censored.estimate import Estimate
from entropy_core.estimators.censored.length_curve import Curve, usable_lengths
from entropy_core.estimators.memory.best import ONE_WAY, UNRESOLVED, Best
from entropy_core.estimators.reversibility.verdict import ReversibilityTest
from entropy_core.settings import MAX_LENGTH

_FAR_FROM_HALF = 0.35  # p̂ is then over a σ from the middle of the bell
_NOTABLE_JUMP = 0.015  # of ĥ: a smaller one is lost in ĥ's own bias
_DISAGREEMENT = 0.1  # of h: more than ĥ is off on the sources that suit it


def censoring_caveats(
    curve: Curve, forward: Estimate, reverse: Estimate, is_automatic: bool
) -> Iterator[Caveat]:
    """Where there is too much censoring for an estimate, or too little for the choice of ℓ*."""
    never_reversed = reverse.uncensored == 0 and (
        curve.forward[reverse.length - 1].uncensored_fraction > 0.9
    )
    if never_reversed:
        yield Caveat(
            "reversed_words_never_occur",
            f"Words of length {reverse.length} recur, but their reversals never occur.",
            "As far as this sequence shows, h_R and the entropy production are infinite, so read "
            "the numbers as lower bounds.",
        )
    off_half = []
    for name, estimate, estimates in (
        ("forward", forward, curve.forward),
        ("reversed", reverse, curve.reverse),
    ):
        if math.isnan(estimate.entropy) and not (never_reversed and estimate is reverse):
            yield _no_estimate(name, estimate)
        shares = [other.uncensored_fraction for other in usable_lengths(estimates)]
        if is_automatic and min(shares) > 0.5:
            yield _never_half_censored(name, estimate)
        elif abs(estimate.uncensored_fraction - 0.5) > _FAR_FROM_HALF and not math.isnan(
            estimate.entropy
        ):
            off_half.append(f"{estimate.uncensored_fraction:.0%} of the {name} words")
    if off_half:
        remedy = "Change T_c" if is_automatic else "Set ℓ to automatic"
        yield Caveat(
            "far_from_half_censored",
            f"p̂ is far from ½: {' and '.join(off_half)} were found in time.",
            "With most found the words are needlessly short and the estimate more biased; with "
            f"few, it is extrapolated. {remedy}, or rely on the size.",
        )
    if any(
        math.isnan(each.standard_error) > math.isnan(each.entropy) for each in (forward, reverse)
    ):
        yield Caveat(
            "no_standard_error",
            "There are too few words for a standard error, so the estimate's precision is unknown.",
            "Raise m, or use a longer sequence.",
        )


def length_caveats(curve: Curve, forward: Estimate, reverse: Estimate) -> Iterator[Caveat]:
    common = min(forward.length, reverse.length)
    apart, together = reverse.entropy - forward.entropy, curve.entropy_production[common - 1]
    errors = (
        curve.production_error(forward.length, reverse.length),
        curve.production_error(common, common),
    )
    notable = max(abs(apart) / 3, abs(together) / 3, _NOTABLE_JUMP * forward.entropy)
    if (gap := abs(apart - together)) > notable and gap > 3 * math.hypot(*errors):
        yield Caveat(
            "lengths_differ",
            f"ê_p depends on the word length: it is {apart:.3f} nats with ℓ* = {forward.length} "
            f"forwards and {reverse.length} reversed, and {together:.3f} with {common} for both.",
            "Its standard error leaves that out. Set ℓ to compare sequences, or rely on the size.",
        )


def best_caveats(best: Best, test: ReversibilityTest, optimum: Estimate) -> Iterator[Caveat]:
    if best.bound == ONE_WAY:
        yield Caveat(
            "one_way_words",
            "Some common words never occur reversed.",
            "The entropy production may be infinite, so its best estimate is only a lower bound. A "
            "longer sequence raises the bound if they truly cannot occur.",
        )
    if best.bound == UNRESOLVED and test.has_arrow:
        is_from_values = test.is_by_values and best.entropy_production.low == test.lower_bound
        yield Caveat(
            "unresolved_irreversibility",
            "The entropy production is only a lower bound.",
            "The values show more of the arrow than their symbols do."
            if is_from_values
            else "There is more to the arrow than the largest model that these data support.",
        )
    # ĥ is expected to be off by about Euler's constant over ℓ.
    allowed = (
        _DISAGREEMENT * best.entropy.value
        + 0.6 / optimum.length
        + 2 * np.nan_to_num(optimum.standard_error)
    )
    if abs(optimum.entropy - best.entropy.value) > allowed:
        yield Caveat(
            "estimators_disagree",
            f"The estimators disagree: ĥ is {optimum.entropy:.3f} nats, and the "
            f"best model's {best.entropy.value:.3f}.",
            "Memory about as long as the words, or a changing source, biases at least one of them. "
            "See on the Convergence page whether ĥ has settled, or use a longer sequence.",
        )


def _no_estimate(name: str, estimate: Estimate) -> Caveat:
    if not estimate.words:
        problem = f"No {name} word of length {estimate.length} fits between the breaks."
        return Caveat("no_estimate", problem, "Shorten ℓ.")
    is_bound = not math.isnan(estimate.lower_bound)
    found = f"Only {estimate.uncensored:,}" if estimate.uncensored else "None"
    return Caveat(
        "no_estimate",
        f"{found} of the {estimate.words:,} {name} words of length "
        f"{estimate.length} were found in time: too few for an "
        f"estimate{', which leaves the lower bound h_c' if is_bound else ''}.",
        "Shorten ℓ, or raise T_c or m.",
    )


def _never_half_censored(name: str, estimate: Estimate) -> Caveat:
    return Caveat(
        "never_half_censored",
        f"Most {name} words are found at every length: the sequence is periodic or very "
        "repetitive, or its unbroken stretches are short.",
        f"The search stops at the longest word that fits, {MAX_LENGTH} at most, and the value at ℓ "
        f"= {estimate.length} may overstate the entropy rate. Lower T_c, or rely on the size.",
    )
