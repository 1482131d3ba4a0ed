"""What a signal's scores say: their sums by block, the deciding one, and the floor it gives.

A score with block sums S(b) has the statistic (Σ S)² / 2 Σ S², less −log of its prior.

References
----------
Hasegawa and Van Vu (2019), doi:10.1103/PhysRevLett.123.110602, and Timpanaro, Guarnieri, Goold and
Landi (2019), doi:10.1103/PhysRevLett.123.090604: floors of this kind, as uncertainty relations.
``benchmarks.signals floor`` checks ours.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from entropy_core.estimators.reversibility import value_scores
from entropy_core.estimators.reversibility.value_scores import Channel, Score, Series
from entropy_core.sequence import Signal
from entropy_core.support.progress import Progress, reporting

_ROUNDING = 1e-4  # of a score's typical term: a sum below this is what single precision left
_WINDOWS = (1, 2, 4, 8, 16)  # terms in a sum, for the floor: each doubling costs a pass
_PLAIN = ("speed", "lead")  # the scores that a plot shows to the eye
_NEARLY = 0.6  # of the strongest evidence, which is three quarters of its standard errors
_TREND_BLOCKS = 32  # as where a trend is looked for
_MOST_BINS, _SHORTEST_BIN = 2048, 16  # a bacterium's bin is then about two genes long


@dataclass(frozen=True)
class LagProfile:
    """The most telling ``kind`` of score at each time scale, in standard errors.

    It is of the named ``channels``, which are left out if there is only one. It tells most at
    ``lag``. ``is_inverted`` where the channels of a lead move against each other. Chance stays
    within the ``limits``, at all scales and for all kinds together, 95 times in 100.
    """

    kind: str
    channels: tuple[str, ...]
    is_inverted: bool
    lag: int
    steps: tuple[int, ...]
    scores: tuple[float, ...]
    limits: tuple[float, ...]


class ScoreSums:
    """``sums`` has a row for each score, scaled so that random signs give its total variance 1.

    ``by_bin`` has a column for each, with the finer sums that show where along the signal it lies.
    """

    def __init__(
        self, signal: Signal, edges: NDArray[np.int64], blocks: int, progress: Progress
    ) -> None:
        self._signal, self._edges, self._blocks = signal, edges, blocks
        self._channels = [Channel(each) for each in signal.normal_scores]
        self.scores = value_scores.list_scores(*signal.values.shape)
        sums, by_bin = [], []
        for score in reporting(self.scores, progress):
            terms, _ = value_scores.score_terms(score, self._channels, edges)
            sums.append(self._block_sums(terms))
            by_bin.append(_even_sums(terms, count_bins(len(signal.values))) * sums[-1].any())
        self.sums, self.by_bin = np.array(sums), np.column_stack(by_bin)
        self._handicaps = -np.log([each.prior for each in self.scores])
        self._totals = self.sums.sum(axis=1, dtype=np.float64)
        self._observed = self._totals**2 / 2 - self._handicaps
        self._strongest = int(self._observed.argmax())

    def evidence(self, signs: NDArray[np.float32]) -> NDArray[np.float64]:
        """For each row of signs, roughly −log p of the most extreme score, less its handicap."""
        return np.asarray(((signs @ self.sums.T) ** 2 / 2 - self._handicaps).max(axis=1))

    def profile(self, critical: float) -> LagProfile:
        """``critical`` is the evidence that chance passes 5 times in 100."""
        named = self.scores[self._plainest(critical)]
        rows = [row for row, each in enumerate(self.scores) if each[:2] == named[:2]]
        if named.kind == "lead" and (found := [r for r in rows if self._observed[r] >= critical]):
            # The lag at which a lead is largest is the delay between the channels.
            named = self.scores[found[int(np.abs(self.by_bin[:, found].sum(axis=0)).argmax())]]
        names = self._signal.names
        return LagProfile(
            named.kind,
            tuple(names[each] for each in named.channels if len(names) > 1),
            named.kind == "lead" and self._is_inverted(named),
            named.lag,
            tuple(self.scores[row].lag for row in rows),
            tuple(self._in_errors(self._totals[row]) for row in rows),
            tuple(self._limit(row, critical) for row in rows),
        )

    def _plainest(self, critical: float) -> int:
        """A score that a plot shows, if one is significant and nearly as strong as any."""
        plain = np.where([each.kind in _PLAIN for each in self.scores], self._observed, -math.inf)
        enough = max(critical, _NEARLY * self._observed[self._strongest])
        return int(plain.argmax()) if plain.max() >= enough else self._strongest

    def _is_inverted(self, lead: Score) -> bool:
        (first, second), lag = (self._channels[each].normal for each in lead.channels), lead.lag
        ahead, behind = first[:-lag] @ second[lag:], second[:-lag] @ first[lag:]
        return bool(ahead + behind < -abs(ahead - behind) / 2)

    def floor(self, critical: float) -> float:
        """Under the entropy production, from the strongest score at its lower confidence limit.

        If J changes sign under reversal, and x is its mean over its root mean square, the stretch
        that J spans diverges from its reversal by at least 2 x artanh x.
        """
        errors = abs(self._in_errors(self._totals[self._strongest]))
        if (shrinking := 1 - self._limit(self._strongest, critical) / max(errors, 1e-9)) <= 0:
            return 0.0
        terms, reach = value_scores.score_terms(
            self.scores[self._strongest], self._channels, self._edges
        )
        floors = [0.0]
        for width in {each * step for each in _WINDOWS for step in (1, reach)}:
            if (count := terms.size // width) >= self._blocks:
                sums = terms[: count * width].reshape(count, width).sum(axis=1, dtype=np.float64)
                mean = shrinking * abs(sums.mean())
                ratio = min(mean / math.sqrt(mean**2 + sums.var() or 1), 1 - 1 / count)
                floors.append(2 * ratio * math.atanh(ratio) / (width + reach - 1))
        return float(max(floors))

    def share_without_trend(self) -> float:
        """What is left of the strongest score once the slow changes of level are taken out."""
        size = self._channels[0].normal.size
        cuts = np.arange(_TREND_BLOCKS + 1) * size // _TREND_BLOCKS
        levelled = []
        for channel in self._channels:
            means = np.add.reduceat(channel.normal, cuts[:-1]) / np.diff(cuts)
            trend = np.interp(np.arange(size), (cuts[:-1] + cuts[1:] - 1) / 2, means)
            levelled.append(Channel((channel.normal - trend).astype(np.float32)))
        terms, _ = value_scores.score_terms(self.scores[self._strongest], levelled, self._edges)
        left = self._in_errors(float(self._block_sums(terms).sum()))
        return left / (self._in_errors(self._totals[self._strongest]) or 1)

    def _block_sums(self, terms: Series) -> Series:
        sums = _even_sums(terms, self._blocks)
        norm = float(np.linalg.norm(sums))
        sums /= norm if norm > _ROUNDING * math.sqrt(terms.size) else math.inf
        return sums

    def _limit(self, row: int, critical: float) -> float:
        return self._in_errors(math.sqrt(2 * max(critical + self._handicaps[row], 0)))

    def _in_errors(self, total: float) -> float:
        """Student's t. A scaled total cannot pass the root of the number of blocks."""
        return float(total) * math.sqrt((self._blocks - 1) / max(self._blocks - total**2, 1e-3))


def count_bins(size: int) -> int:
    """Into which a sequence is cut, to follow its arrow along it."""
    return min(size // _SHORTEST_BIN, _MOST_BINS)


def _even_sums(terms: Series, parts: int) -> Series:
    return np.add.reduceat(terms, np.arange(parts) * terms.size // parts)
