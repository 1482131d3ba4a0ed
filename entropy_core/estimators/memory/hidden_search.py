"""Look for a hidden-state model that predicts left-out symbols better than the Markov orders."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.memory.forward_backward import LANES, Array
from entropy_core.estimators.memory.hidden_states import (
    HiddenChain,
    Pieces,
    expect,
    improve,
    normalised,
)
from entropy_core.estimators.memory.markov_orders import PARSIMONY, Rung, reaches_past_pairs
from entropy_core.sequence import SymbolSequence
from entropy_core.support.progress import Progress, share_of

_FEWEST_SYMBOLS = 2_000
_FIRST_LOOK, _SECOND_LOOK, _FITTED = 1 << 15, 1 << 18, 1 << 20  # symbols
_MOST_HALF_WORDS = 64
_CLEARLY = 8  # standard errors
_RARE_BREAKS = 20_000  # symbols apart
_TILT = 0.01


class Candidate(NamedTuple):
    """``optimism`` is what its ``loss`` on a sample grows by, when each half predicts the other."""

    chain: HiddenChain
    loss: float
    optimism: float

    @property
    def left_out_loss(self) -> float:
        return self.loss + self.optimism


class HiddenFit(NamedTuple):
    """Rates per symbol. ``influences`` are those of each block on h and on e_p, a row for each."""

    chain: HiddenChain
    entropy: float
    entropy_production: float
    influences: Array
    fitted: int


def most_states(sequence: SymbolSequence) -> int:
    return int(np.clip(sum(map(bool, sequence.counts.values())) + 2, 8, 12))


def could_win(sequence: SymbolSequence, rungs: list[Rung], order: int) -> bool:
    """A plain chain is already a model with a state for each symbol."""
    has_memory = order > 1 or reaches_past_pairs(rungs)
    return len(sequence) >= _FEWEST_SYMBOLS and has_memory and has_few_states(sequence, rungs)


def has_few_states(sequence: SymbolSequence, rungs: list[Rung]) -> bool:
    """Hidden states link the past to the future, so their number caps the rank of that link."""
    letters = rungs[0].level.words.size
    most = min(_MOST_HALF_WORDS, math.sqrt(len(sequence) / 5))
    half = int(np.clip(math.log(most) / math.log(max(letters, 2)), 1, len(rungs) // 2))
    level = rungs[2 * half - 1].level
    futures, pasts = (
        np.unique(each, return_inverse=True)[1]
        for each in np.divmod(level.words, np.uint64(1 << half * level.bits))
    )
    table = np.zeros((pasts.max() + 1, futures.max() + 1))
    table[pasts, futures] = level.counts
    table /= np.sqrt(np.outer(table.sum(axis=1), table.sum(axis=0)) / table.sum())
    strengths = np.linalg.svd(table, compute_uv=False)
    # What the most states leave unexplained is χ², if they are enough.
    states = most_states(sequence)
    freedom = max(len(table) - states, 1) ** 2
    return bool(np.sum(strengths[states:] ** 2) <= freedom + _CLEARLY * math.sqrt(2 * freedom))


def fit_hidden(
    sequence: SymbolSequence, mirror: NDArray[np.uint8], to_beat: float, progress: Progress
) -> HiddenFit | None:
    """None unless its loss on left-out symbols, in nats over the sequence, is below ``to_beat``."""
    size, generator = len(sequence), np.random.default_rng(0)  # fixed, so that results repeat
    sample, most = Pieces.spread_over(sequence, _FIRST_LOOK), most_states(sequence)
    shares = np.array([list(sequence.counts.values())]) + 0.5
    memoryless = _judge(normalised(np.ones((1, 1)), shares), sample, share_of(progress, 0, 0))
    found = _grow(memoryless, sample, 2, most, generator, share_of(progress, 0, 0.3))
    if found.chain.states == 1:
        return None
    if size > _FIRST_LOOK:
        # More data can take off no more than a part of the optimism, symbol for symbol.
        allowance = (found.optimism + 4 * PARSIMONY) * size / _FIRST_LOOK
        loss = found.chain.block_losses(sequence, 1, share_of(progress, 0.3, 0.35)).item()
        if loss - allowance > to_beat:
            return None
        sample, later = Pieces.spread_over(sequence, _SECOND_LOOK), share_of(progress, 0.35, 0.7)
        found = _grow(_judge(found.chain, sample, later), sample, 1, most, generator, later)
    chain = found.chain
    if size > _SECOND_LOOK:
        data = [(Pieces.spread_over(sequence, _FITTED), 1.0)]
        chain, _ = improve(chain, data, 15, 0.05, share_of(progress, 0.7, 0.85))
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
    chain: HiddenChain,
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
    sample: Pieces,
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
            improve(each, data, 4, 0.1, report) for each in _starts(chain, patience, generator)
        )
        found = _judge(min(tries, key=lambda fit: fit[1])[0], sample, report)
        if found.left_out_loss < best.left_out_loss - PARSIMONY:
            best = found
        chain = found.chain
    return best


def _starts(
    smaller: HiddenChain, effort: int, generator: np.random.Generator
) -> Iterator[HiddenChain]:
    """With one state more: by splitting a state in two, and afresh."""
    states, letters = smaller.states + 1, smaller.shows.shape[1]

    def shaken(moves: Array, shows: Array, by: float) -> HiddenChain:
        return normalised(
            *(each * generator.lognormal(0, by, each.shape) for each in (moves, shows))
        )

    for split in generator.permutation(smaller.states)[: effort + 1]:
        parents = np.append(np.arange(smaller.states), split)
        moves = smaller.moves[np.ix_(parents, parents)] / np.bincount(parents)[parents]
        twins = np.diag(parents == split) * smaller.moves[split, split] * generator.integers(2) * 5
        yield shaken(moves + twins + 0.002, smaller.shows[parents] + 0.002, 0.5)
    favourites = np.arange(states)[:, None] % letters == np.arange(letters) % states
    for stickiness in (3 * states, 0)[:effort]:
        yield shaken(1 + stickiness * np.eye(states), 1 + 4.0 * favourites, 0.5)


def _judge(chain: HiddenChain, sample: Pieces, progress: Progress) -> Candidate:
    chain, _ = improve(chain, [(sample, 1.0)], 25, 0.02, progress)
    loss, left_out = float(expect(chain, sample)[0].sum()), 0.0
    for half in (0, 1):
        refitted, _ = improve(chain, [(sample.half(half), 1.0)], 8, 0.1, progress)
        left_out += float(expect(refitted, sample.half(1 - half))[0].sum())
    # A refit that starts from the whole sample's keeps some of it, so Akaike's count is a floor.
    return Candidate(chain, loss, max(left_out - loss, chain.parameters(sample.symbols.size)))


def _influences(
    chain: HiddenChain, sample: Pieces, mirror: NDArray[np.uint8], progress: Progress
) -> Array:
    """What each lane adds to the sample's e_p, in nats: by itself, and by moving the fit.

    The second equals what the lane loses when the fit is tilted towards the reversed sample.
    """
    backwards = sample.reversal(mirror)
    tilted, _ = improve(chain, [(sample, 1.0), (backwards, _TILT)], 20, 1e-4, progress)
    own, reversed_own, moved = (
        expect(*pair)[0].sum(axis=0)
        for pair in ((chain, sample), (chain, backwards), (tilted, sample))
    )
    influences: Array = reversed_own - own + (moved - own) / _TILT
    return influences - float(influences.mean())
