"""Recurrence times of a sample of words, for every length and both directions.

A word's time τ is the first shift at which it occurs again (return), or its first place in another
realisation (waiting). As its length ℓ grows, log(τ) / ℓ tends to the entropy rate h, and for the
reversed word to h_R. For return times it is enough that the source is stationary and ergodic. The
other limits, and the normal spread of log τ that the fit uses, also need it to mix fast, as an
aperiodic Markov chain does.

References
----------
Wyner & Ziv (1989), doi:10.1109/18.45281: convergence in probability.
Ornstein & Weiss (1993), doi:10.1109/18.179344: almost sure convergence of return times.
Kontoyiannis (1998), doi:10.1023/A:1022610816550: waiting times, and the central limit theorem.
Salgado-García & Maldonado (2021), doi:10.1063/5.0032515: reversed words, and censoring.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeVar
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from entropy_core.errors import check_choice
from entropy_core.readers.python_objects import SequenceLike, as_sequence
from entropy_core.recurrence.sampling import Sample, draw_sample
from entropy_core.recurrence.search import Occurrences, direction_searches
from entropy_core.recurrence.short_words import MOST_BITS, tabulate_waits
from entropy_core.sequence import SymbolSequence
from entropy_core.settings import DEFAULT_SAMPLES, MAX_LENGTH, Seed, Settings, check_length
from entropy_core.support.compiling import compiled
from entropy_core.support.intrinsics import prefetch
from entropy_core.support.progress import Progress, ignore_progress, run_together

Value = TypeVar("Value")

DIRECTIONS = ("forward", "reverse")


@dataclass(frozen=True, eq=False)
class Recurrences:
    """What `measure_recurrences` found. Reading it never searches the sequence again.

    Examples
    --------
    >>> measure_recurrences("abababab", scheme="return", samples=2).starts
    array([0, 2])
    """

    sequence: SymbolSequence
    settings: Settings
    _sample: Sample = field(repr=False)
    _occurrences: tuple[Occurrences, ...] = field(repr=False)

    @property
    def starts(self) -> NDArray[np.int64]:
        """Where each word begins, from 0: it is ``symbols[start:start + length]``."""
        return self._sample.starts

    @property
    def horizon(self) -> int:
        """The greatest time that can be seen: n, half the sequence."""
        return len(self.sequence) // 2

    def times(self, length: int, direction: str = "forward") -> NDArray[np.float64]:
        """Each word's time: inf where censored, NaN where the word meets a break or the end.

        Parameters
        ----------
        length : int
            The word length, from 1 to 256.
        direction : {"forward", "reverse"}
            Whether to time the word or its reversal.

        Returns
        -------
        ndarray of float
            In the order of `starts`.

        Examples
        --------
        >>> measure_recurrences("abababab", scheme="return", samples=2).times(2, "reverse")
        array([1., 1.])
        """
        length = check_length(length)
        times = np.empty(self.starts.size)
        _fill_times(times, length, self.horizon, self._sample, self._found(direction))
        return times

    def match_lengths(self, times: NDArray[np.float64], direction: str) -> NDArray[np.int32]:
        """For each word far from a break, its longest match within each of the rising times."""
        found, sample = self._found(direction), self._sample
        lengths = np.zeros((self.starts.size, times.size), np.int32)
        _fill_lengths(lengths, times, sample, found)
        return lengths[sample.rooms >= min(4 * np.median(found.longest) + 1, MAX_LENGTH)]

    def _found(self, direction: str) -> Occurrences:
        check_choice("direction", direction, DIRECTIONS)
        return self._occurrences[DIRECTIONS.index(direction)]


def once_a_search(work: Callable[[Recurrences], Value]) -> Callable[[Recurrences], Value]:
    """Keep the outcome as long as the search, for what neither ℓ nor T_c can change."""
    outcomes: WeakKeyDictionary[Recurrences, Value] = WeakKeyDictionary()

    def recall(recurrences: Recurrences) -> Value:
        if recurrences not in outcomes:
            outcomes[recurrences] = work(recurrences)
        return outcomes[recurrences]

    return recall


@compiled
def _fill_times(
    times: NDArray[np.float64], length: int, horizon: int, sample: Sample, found: Occurrences
) -> None:
    longest, offsets, places = found
    for word in range(times.size):
        prefetch(places, offsets[np.uint64(min(word + 16, times.size - 1))] + length - 1)
        time, missing = horizon + 1, np.inf if sample.rooms[word] >= length else np.nan
        if longest[word] >= length:
            time = places[np.uint64(offsets[word] + length - 1)] - sample.firsts[word] + 1
        times[word] = time if time <= horizon else missing


@compiled
def _fill_lengths(
    lengths: NDArray[np.int32], times: NDArray[np.float64], sample: Sample, found: Occurrences
) -> None:
    for word in range(len(lengths)):
        length, longest, offset = 0, found.longest[word], found.offsets[word]
        for step in range(times.size):
            last = sample.firsts[word] + times[step] - 1
            while length < longest and found.places[offset + length] <= last:
                length += 1
            lengths[word, step] = length


def measure_recurrences(
    sequence: SequenceLike,
    *,
    scheme: str = "waiting",
    samples: int = DEFAULT_SAMPLES,
    reversal: str = "time",
    symbolize: str | None = None,
    rng: Seed = 0,
    progress: Progress = ignore_progress,
) -> Recurrences:
    """Time how long sample words, and their reversals, take to appear.

    Parameters
    ----------
    sequence : SymbolSequence, str, Biopython Seq or SeqRecord, labels, or numbers
        Of 2n symbols. Times past n are censored.
    scheme : {"waiting", "return"}
        "waiting" takes words at random from the second half; a time is the 1-based start of the
        first occurrence in the sequence. "return" takes them evenly spaced from the first half;
        a time is the smallest shift of 1 or more at which the word occurs.
    samples : int
        How many words; at most n are taken.
    reversal : {"time", "complement"}
        Read words backwards, or for DNA as their reverse complement.
    symbolize : str, optional
        How numbers become symbols, as in `read_sequence`. "auto" makes integers a signal.
    rng : int, numpy.random.Generator or None
        Seeds the choice of words.
    progress : callable, optional
        Called now and then with the share of the work that is done.

    Returns
    -------
    Recurrences
        The times at every word length up to 256, in both directions.

    Examples
    --------
    >>> recurrences = measure_recurrences("abcabcabcabc", scheme="return", samples=2)
    >>> recurrences.starts, recurrences.times(2), recurrences.times(2, "reverse")
    (array([0, 3]), array([3., 3.]), array([inf, inf]))
    """
    settings = Settings(scheme, samples, reversal=reversal, seed=rng)
    return time_words(as_sequence(sequence, symbolize), settings, progress)


def time_words(sequence: SymbolSequence, settings: Settings, progress: Progress) -> Recurrences:
    sample = draw_sample(sequence, settings)
    found = run_together(direction_searches(sequence, sample, settings.reversal), progress)
    return Recurrences(sequence, settings, sample, tuple(found))


def time_short_words(sequence: SymbolSequence, settings: Settings) -> Recurrences:
    """The same times for lengths up to that of the settings alone, on the calling thread."""
    sample = draw_sample(sequence, settings)
    sample = sample._replace(rooms=np.minimum(sample.rooms, settings.length or MAX_LENGTH))
    if settings.scheme == "waiting" and 0 < (settings.length or 0) * sequence.bits <= MOST_BITS:
        found = tabulate_waits(sequence, sample, settings.reversal, settings.length or 0)
        return Recurrences(sequence, settings, sample, found)
    searches = direction_searches(sequence, sample, settings.reversal)
    return Recurrences(sequence, settings, sample, tuple(run(ignore_progress) for run in searches))
