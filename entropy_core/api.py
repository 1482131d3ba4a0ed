"""`analyze` and `scan`, and what they return: the findings, joined to the ways of showing them."""

from dataclasses import dataclass, replace
from typing import Any

from entropy_core.analysis import run_analysis
from entropy_core.estimators.memory.best import Best
from entropy_core.estimators.reversibility.sign_flips import LEVEL
from entropy_core.estimators.reversibility.verdict import ReversibilityTest
from entropy_core.output.json_documents import result_document, scan_document
from entropy_core.output.phrases import basis_of, method_of
from entropy_core.output.reports.result_html import notebook_html
from entropy_core.output.reports.text_summary import result_text
from entropy_core.output.scan_answer import scan_answer
from entropy_core.output.units import Unit
from entropy_core.readers.python_objects import SequenceLike, as_sequence
from entropy_core.result import Analysis
from entropy_core.settings import DEFAULT_SAMPLES, Seed, Settings
from entropy_core.studies.scan.result import ScanAnalysis, ScanSettings
from entropy_core.studies.scan.scanning import run_scan
from entropy_core.support.progress import Progress, ignore_progress


@dataclass(frozen=True)
class WordedTest(ReversibilityTest):
    basis: str = ""


@dataclass(frozen=True)
class WordedBest(Best):
    method: str


class Result(Analysis):
    """The outcome of `analyze`, in nats per symbol. What could not be estimated is NaN.

    Attributes
    ----------
    forward, reverse : Estimate
        ĥ and ĥ_R (``entropy``), each with its ``length``, ``sigma`` and ``uncensored_fraction``.
    entropy_production : float
        ê_p = ĥ_R − ĥ.
    settings : Settings
        As used, so with the censoring time and the sample size that the sequence allowed.
    test : ReversibilityTest
        Its ``pvalue``, its ``verdict``, and in words the ``basis`` of that.
    size : Size or None
        The entropy production to quote: its ``value``, a 95% interval from ``low`` to ``high``, and
        the ``span`` that it is measured over. None if the sequence is too short to tell.
    guessing : tuple
        Each has a ``length`` of stretch, and the ``share_right`` when its direction is called.
    best : Best
        Its ``method``, and ``entropy``, ``reverse_entropy`` and ``entropy_production``, each with a
        ``value`` and a 95% interval from ``low`` to ``high``.
    switches : tuple
        Where the arrow turns round. Each has a ``record``, a ``position`` and a ``kind``.
    replication : Replication or None
        Of DNA: its ``origin`` and ``terminus``, each with a ``position`` and an interval from
        ``low`` to ``high``; the same by ``gc_skew``; or the ``reason`` that there is none.
    warnings : tuple
        Each has a ``code`` and a ``message``.
    """

    test: WordedTest
    best: WordedBest

    def summary(self, *, units: str = "nats", details: bool = False) -> str:
        """The verdict, the size and the warnings as text, in "nats" or "bits".

        With ``details`` it also has where the arrow lies, the cross-checks and the notes.
        """
        return result_text(self, units, details)

    def to_dict(self) -> dict[str, Any]:
        """What ``timearrow analyze --json`` prints: plain types, with None for NaN."""
        return result_document(self)

    def __repr__(self) -> str:
        return self.summary()

    def _repr_html_(self) -> str:
        return notebook_html(self)


class Scan(ScanAnalysis):
    """The outcome of `scan`: its ``windows``, ``switches`` and ``warnings``."""

    def summary(self, *, units: str = "nats") -> str:
        """What stands out, where the arrow turns, and how many windows are irreversible."""
        return "\n".join(map(str, scan_answer(self, Unit.named(units))))

    def to_dict(self) -> dict[str, Any]:
        """What ``timearrow scan --json`` prints: plain types, with None for NaN."""
        return scan_document(self)

    def __repr__(self) -> str:
        return self.summary()


def analyze(
    sequence: SequenceLike,
    *,
    scheme: str = "waiting",
    samples: int = DEFAULT_SAMPLES,
    length: int | None = None,
    censor_time: int | None = None,
    reversal: str = "time",
    fit: str = "paper",
    order: int | None = None,
    keep_copies: bool = False,
    symbolize: str | None = None,
    rng: Seed = 0,
    progress: Progress = ignore_progress,
) -> Result:
    """Estimate the entropy rates and the entropy production, and test for irreversibility.

    Parameters
    ----------
    sequence : SymbolSequence, str, Biopython Seq or SeqRecord, labels, or numbers
        Of 2n symbols. Floats are a signal, with NaN as a break, and a 2-D array or a DataFrame
        has a channel in each column. Integers are symbols, unless ``symbolize`` is given.
    scheme, samples, reversal, symbolize, rng, progress
        As in `measure_recurrences`.
    length : int, optional
        The word length ℓ, from 1 to 256. By default each direction takes its own ℓ*, the length
        at which nearest half of the words are censored.
    censor_time : int, optional
        T_c, from 1 to n, which is the default.
    fit : {"paper", "mle"}
        The paper's closed form, or the exact maximum of the censored likelihood.
    order : int, optional
        Of the Markov cross-check. By default the data choose it, as they always do for ``best``.
    keep_copies : bool
        Count records of DNA that are near-copies of others too. By default one of each family is.

    Returns
    -------
    Result
        The verdict, the estimates and the warnings. It prints as a summary.

    Raises
    ------
    InputError
        If the sequence is empty, too short or constant, or a setting is out of range.

    Examples
    --------
    >>> import numpy as np
    >>> coin = np.random.default_rng(1).integers(2, size=200_000)
    >>> result = analyze(coin)
    >>> round(result.forward.entropy, 1), abs(result.entropy_production) < 0.01
    (0.7, True)
    """
    settings = Settings(
        scheme, samples, length, censor_time, reversal, fit, rng, order, keep_copies
    )
    found, _ = run_analysis(as_sequence(sequence, symbolize), settings, progress)
    test = WordedTest(**vars(found.test), basis=basis_of(found.test))
    best = WordedBest(**vars(found.best), method=method_of(found.best))
    return Result(**vars(replace(found, test=test, best=best)))


def scan(
    sequence: SequenceLike,
    *,
    window: int,
    step: int | None = None,
    scheme: str = "waiting",
    samples: int = DEFAULT_SAMPLES,
    length: int | None = None,
    reversal: str = "time",
    fit: str = "paper",
    fdr: float = LEVEL,
    symbolize: str | None = None,
    rng: int = 0,
    progress: Progress = ignore_progress,
) -> Scan:
    """Estimate and test in sliding windows.

    A window's numbers are those of ``analyze(sequence.window(...), length=scan.settings.length)``.
    Past 50 windows its p-value comes from fewer sign flips, but as many as the discoveries need.

    Parameters
    ----------
    sequence : SymbolSequence, str, Biopython Seq or SeqRecord, labels, or numbers
    window, step : int
        In the file's own positions, skipped letters included. By default windows abut.
    length : int, optional
        The one word length for all windows and both directions. By default it is the longest at
        which a typical window finds half of its words, or somewhat less if others find too few.
    fdr : float
        The false discovery rate at which windows count as ``significant`` (Benjamini-Hochberg).
    scheme, samples, reversal, fit, symbolize, rng, progress
        As in `analyze`, but ``rng`` is an integer.

    Returns
    -------
    Scan
        The ``windows`` with their estimates and p-values, and the ``switches``.

    Examples
    --------
    >>> import numpy as np
    >>> from entropy_core.models import ThreeStateChain
    >>> parts = [ThreeStateChain(q).sample(20_000, rng=1).symbols for q in (0.5, 0.7)]
    >>> found = scan(np.concatenate(parts), window=20_000)
    >>> [(each.start, each.significant) for each in found.windows]
    [(1, False), (20001, True)]
    """
    sliding: dict[str, Any] = {"window": window, "step": step, "fdr": fdr}
    settings = ScanSettings(scheme, samples, length, None, reversal, fit, rng, **sliding)
    return Scan(**vars(run_scan(as_sequence(sequence, symbolize), settings, progress)))
