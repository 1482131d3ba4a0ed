"""Look for a hidden Markov model that predicts left-out symbols better than the Markov orders.

States are added one at a time while two-fold cross-validation improves. With L the model's
likelihood of the N symbols, and L′ that of its reversal, h = −log L / N and e_p = log(L / L′) / N.
The search is our own, and ``benchmarks.signals hidden`` checks it.

References
----------
Hsu, Kakade and Zhang (2012), doi:10.1016/j.jcss.2011.12.025: the rank that hidden states allow.
Akaike (1974), doi:10.1109/TAC.1974.1100705: a fit's optimism, as its number of parameters.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.memory import hidden_states
from entropy_core.estimators.memory.forward_backward import LANES, Array
from entropy_core.estimators.memory.hidden_states import Batches, HiddenMarkovModel
from entropy_core.estimators.memory.markov_orders import PARSIMONY, OrderFit, reaches_past_pairs
from entropy_core.sequence import SymbolSequence
from entropy_core.support.progress import Progress, share_of

_FEWEST_SYMBOLS = 2_000  # about 25 for each parameter of the largest model
# Symbols for the search, its confirmation and the last fit. They bound the time on long input.
_FIRST_LOOK, _SECOND_LOOK, _FITTED = 1 << 15, 1 << 18, 1 << 20
_MOST_HALF_WORDS = 64  # rows of the Hankel matrix: five times the most states, and quick
_CLEARLY = 8  # standard errors: generous, since overlapping words widen that χ²
_RARE_BREAKS = 20_000  # symbols apart: about a nat is lost at each, so under 10⁻⁴ a symbol
_TILT = 0.01  # the step of a numerical derivative, well above single precision's noise


class Candidate(NamedTuple):
    """``optimism`` is what its ``loss`` on a sample grows by, when each half predicts the other."""

    chain: HiddenMarkovModel
    loss: float
    optimism: float

    @property
    def left_out_loss(self) -> float:
        return self.loss + self.optimism


class HiddenFit(NamedTuple):
    """Rates per symbol. ``influences`` are those of each block on h and on e_p, a row for each."""

    chain: HiddenMarkovModel
    entropy: float
    entropy_production: float
    influences: Array
    fitted: int


def most_states(sequence: SymbolSequence) -> int:
    return int(np.clip(sum(map(bool, sequence.counts.values())) + 2, 8, 12))


def could_win(sequence: SymbolSequence, fits: list[OrderFit], order: int) -> bool:
    """A plain chain is already a model with a state for each symbol."""
    has_memory = order > 1 or reaches_past_pairs(fits)
    return len(sequence) >= _FEWEST_SYMBOLS and has_memory and has_few_states(sequence, fits)


def has_few_states(sequence: SymbolSequence, fits: list[OrderFit]) -> bool:
    """Hidden states link the past to the future, so their number caps the rank of that link."""
    letters = fits[0].table.words.size
    most = min(_MOST_HALF_WORDS, math.sqrt(len(sequence) / 5))
    half = int(np.clip(math.log(most) / math.log(max(letters, 2)), 1, len(fits) // 2))
    table = fits[2 * half - 1].table
    futures, pasts = (
        np.unique(each, return_inverse=True)[1]
        for each in np.divmod(table.words, np.uint64(1 << half * table.bits))
    )
    hankel = np.zeros((pasts.max() + 1, futures.max() + 1))
    hankel[pasts, futures] = table.counts
    hankel /= np.sqrt(np.outer(hankel.sum(axis=1), hankel.sum(axis=0)) / hankel.sum())
    strengths = np.linalg.svd(hankel, compute_uv=False)
    # What the most states leave unexplained is χ², if they are enough.
    states = most_states(sequence)
    freedom = max(len(hankel) - states, 1) ** 2
    return bool(np.sum(strengths[states:] ** 2) <= freedom + _CLEARLY * math.sqrt(2 * freedom))


def fit_hidden(
    sequence: SymbolSequence, mirror: NDArray[np.uint8], to_beat: float, progress: Progress
) -> HiddenFit | None:
    """None unless its loss on left-out symbols, in nats over the sequence, is below ``to_beat``."""
    size, generator = len(sequence), np.random.default_rng(0)  # fixed, so that results repeat
    sample, most = Batches.spread_over(sequence, _FIRST_LOOK), most_states(sequence)
    shares = np.array([list(sequence.counts.values())]) + 0.5
    memoryless = _cross_validate(
        hidden_states.normalised(np.ones((1, 1)), shares), sample, share_of(progress, 0, 0)
    )
    found = _grow(memoryless, sample, 2, most, generator, share_of(progress, 0, 0.3))
    if found.chain.states == 1:
        return None
    if size > _FIRST_LOOK:
        # More data can take off no more than a part of the optimism, symbol for symbol.
        allowance = (found.optimism + 4 * PARSIMONY) * size / _FIRST_LOOK
        loss = found.chain.block_losses(sequence, 1, share_of(progress, 0.3, 0.35)).item()
        if loss - allowance > to_beat:
            return None
        sample, later = Batches.spread_over(sequence, _SECOND_LOOK), share_of(progress, 0.35, 0.7)
        found = _grow(
            _cross_validate(found.chain, sample, later), sample, 1, most, generator, later
        )
    chain = found.chain
    if size > _SECOND_LOOK:
        data = [(Batches.spread_over(sequence, _FITTED), 1.0)]
        chain, _ = hidden_states.baum_welch(chain, data, 15, 0.05, share_of(progress, 0.7, 0.85))
    losses = chain.block_losses(sequence, LANES, share_of(progress, 0.85, 0.9))
    if losses.sum() + found.optimism >= to_beat:
        return None
    backwards = chain.reversal(mirror).block_losses(sequence, 1, share_of(progress, 0.9, 0.95))
    fitted = min(size, _FITTED)
    on_production = _influences(found.chain, sample, mirror, share_of(progress, 0.95, 1))
    influences = np.array(
        [(losses - losses.mean()) / size, on_production / math.sqrt(sample.symbols.size * fitted)]
    )
    rates = np.array([losses.sum(), backwards.item() - losses.sum()]) / size
    if sequence.breaks.size * _RARE_BREAKS > size:
        broken, unbroken = _cost_of_breaks(
            chain, sequence, mirror, generator, share_of(progress, 1, 1)
        )
        rates += unbroken - broken
        influences *= np.clip(unbroken[1] / (broken[1] or 1), 1, 5)  # less was seen than is told
    return HiddenFit(chain, float(rates[0]), float(rates[1]), influences, fitted)


def _cost_of_breaks(
    chain: HiddenMarkovModel,
    sequence: SymbolSequence,
    mirror: NDArray[np.uint8],
    generator: np.random.Generator,
    progress: Progress,
) -> Array:
    """h and e_p of the chain's own sample, with such breaks and with none.

    After each break the state has to be found again, which is no part of the source's rates.
    """
    symbols = chain.sample(_SECOND_LOOK, generator)
    breaks = np.resize(np.diff(sequence.edges), _SECOND_LOOK).cumsum()
    samples = [SymbolSequence(symbols, sequence.alphabet, each) for each in (breaks, breaks[:0])]
    ways = chain, chain.reversal(mirror)
    losses = [[way.block_losses(each, 1, progress).item() for way in ways] for each in samples]
    return np.diff(losses, prepend=0) / _SECOND_LOOK


def _grow(
    best: Candidate,
    sample: Batches,
    patience: int,
    most: int,
    generator: np.random.Generator,
    progress: Progress,
) -> Candidate:
    """Add states until ``patience`` of them in a row have not helped."""
    chain, data = best.chain, [(sample, 1.0)]
    while chain.states < min(best.chain.states + patience, most):
        report = share_of(progress, *[chain.states / most] * 2)
        tries = (
            hidden_states.baum_welch(each, data, 4, 0.1, report)
            for each in _starts(chain, patience, generator)
        )
        found = _cross_validate(min(tries, key=lambda fit: fit[1])[0], sample, report)
        if found.left_out_loss < best.left_out_loss - PARSIMONY:
            best = found
        chain = found.chain
    return best


def _starts(
    smaller: HiddenMarkovModel, effort: int, generator: np.random.Generator
) -> Iterator[HiddenMarkovModel]:
    """With one state more: by splitting a state in two, and afresh."""
    states, letters = smaller.states + 1, smaller.emissions.shape[1]

    def shaken(transitions: Array, emissions: Array, by: float) -> HiddenMarkovModel:
        return hidden_states.normalised(
            *(each * generator.lognormal(0, by, each.shape) for each in (transitions, emissions))
        )

    for split in generator.permutation(smaller.states)[: effort + 1]:
        parents = np.append(np.arange(smaller.states), split)
        transitions = smaller.transitions[np.ix_(parents, parents)] / np.bincount(parents)[parents]
        twins = (
            np.diag(parents == split)
            * smaller.transitions[split, split]
            * generator.integers(2)
            * 5
        )
        yield shaken(transitions + twins + 0.002, smaller.emissions[parents] + 0.002, 0.5)
    favourites = np.arange(states)[:, None] % letters == np.arange(letters) % states
    for stickiness in (3 * states, 0)[:effort]:
        yield shaken(1 + stickiness * np.eye(states), 1 + 4.0 * favourites, 0.5)


def _cross_validate(chain: HiddenMarkovModel, sample: Batches, progress: Progress) -> Candidate:
    chain, _ = hidden_states.baum_welch(chain, [(sample, 1.0)], 25, 0.02, progress)
    loss, left_out = float(hidden_states.e_step(chain, sample)[0].sum()), 0.0
    for half in (0, 1):
        refitted, _ = hidden_states.baum_welch(chain, [(sample.half(half), 1.0)], 8, 0.1, progress)
        left_out += float(hidden_states.e_step(refitted, sample.half(1 - half))[0].sum())
    # A refit that starts from the whole sample's keeps some of it, so Akaike's count is a floor.
    return Candidate(chain, loss, max(left_out - loss, chain.parameters(sample.symbols.size)))


def _influences(
    chain: HiddenMarkovModel, sample: Batches, mirror: NDArray[np.uint8], progress: Progress
) -> Array:
    """What each lane adds to the sample's e_p, in nats: by itself, and by moving the fit.

    The second equals what the lane loses when the fit is tilted towards the reversed sample.
    """
    backwards = sample.reversal(mirror)
    tilted, _ = hidden_states.baum_welch(
        chain, [(sample, 1.0), (backwards, _TILT)], 20, 1e-4, progress
    )
    own, reversed_own, moved = (
        hidden_states.e_step(*pair)[0].sum(axis=0)
        for pair in ((chain, sample), (chain, backwards), (tilted, sample))
    )
    influences: Array = reversed_own - own + (moved - own) / _TILT
    return influences - float(influences.mean())
