"""Records that are near-copies of others, as strains, amplicons and overlapping reads are.

They repeat one stretch, whose chance asymmetry every block would then confirm. So only the longest
record of each family is counted. ``benchmarks.copies`` checks the rules, which are our own.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from entropy_core.coordinates import Places, Spans
from entropy_core.estimators.dna.drafts import is_draft
from entropy_core.estimators.dna.shared_stretches import Plan, match_records
from entropy_core.sequence import SymbolSequence

_LONGEST_READ = 500  # bases: a record so short is a copy if any stretch of it is
_SHARED = 0.5  # of a longer one: distinct chromosomes share less, in repeats
_NOTABLE = 0.03  # of all bases: fewer copies do no more than a genome's own repeats
_NOTABLE_OF_PIECES = 0.1  # in reads or a draft, where each of those repeats is a record
_UNSEEN = 20  # bases: a shorter overlap or piece of adapter could be chance, and is never found
_SEEDS = 1 << 18  # in all, where records are long enough to spare the rest
_SEEDS_A_RECORD = 16  # at the least


class NearCopies(NamedTuple):
    """``kept`` are records by their numbers, one for each family, the largest family first."""

    copies: int
    records: int
    kept: tuple[int, ...]
    are_reads: bool
    without: SymbolSequence


def find_near_copies(sequence: SymbolSequence) -> NearCopies | None:
    if not sequence.is_dna or np.count_nonzero(sizes := np.diff(sequence.record_edges)) < 2:
        return None
    kin, left = np.full(sizes.size, -1), 2 * len(sequence) + 1
    # Fewer bases allow shorter and denser seeds, which find more distant kin.
    while 2 * (fewer := int(sizes[kin < 0].sum())) < left:
        _match(sequence, sizes, kin, left := fewer)
    is_copy, are_reads = kin >= 0, 2 * sizes[sizes <= _LONGEST_READ].sum() > len(sequence)
    notable = _NOTABLE_OF_PIECES if are_reads or is_draft(sequence) else _NOTABLE
    if sizes[is_copy].sum() < notable * len(sequence):
        return None
    while (is_chained := is_copy & is_copy[kin]).any():
        kin[is_chained] = kin[kin[is_chained]]
    heads, members = np.unique(kin[is_copy], return_counts=True)
    kept = sequence.coordinates.records[heads[np.argsort(-members, kind="stable")]]
    trims = np.minimum(sizes // 4, _UNSEEN) * are_reads
    return NearCopies(
        int(is_copy.sum()),
        int(np.count_nonzero(sizes)),
        tuple(kept.tolist()),
        bool(are_reads),
        _keep(sequence, np.flatnonzero(~is_copy & (sizes > 0)), trims),
    )


def _match(sequence: SymbolSequence, sizes: Places, kin: Places, bases: int) -> None:
    """Among the records that have no ``kin`` yet, which hold so many ``bases``."""
    order = np.argsort(-sizes, kind="stable")
    order = order[(kin[order] < 0) & (sizes[order] > 0)]
    typical = int(sizes[order[np.searchsorted(np.cumsum(sizes[order]), bases // 2)]])
    sparseness = max(min(bases // _SEEDS, typical // _SEEDS_A_RECORD), 1)
    least = np.where(sizes <= _LONGEST_READ, 1, np.ceil(_SHARED * sizes).astype(np.int64))
    plan = Plan(math.ceil(math.log(bases, 4)) + 1, sparseness, _chance_of_a_match(sequence), least)
    table = np.zeros(1 << min((bases // sparseness).bit_length() + 1, 25), np.int32)
    match_records(sequence.symbols, sequence.record_edges, order, plan, table, kin)


def _chance_of_a_match(sequence: SymbolSequence) -> float:
    """That two unrelated stretches which agree in one base also agree in the next."""
    bases = sequence.symbols[:_SEEDS]
    pairs = np.bincount(4 * bases[:-1] + bases[1:], minlength=16).reshape(4, 4) + 1.0
    return float(np.sum(pairs**2) / np.sum(pairs.sum(axis=1) ** 2))


def _keep(sequence: SymbolSequence, records: Places, trims: Places) -> SymbolSequence:
    edges, whole = sequence.record_edges, sequence.coordinates
    runs = np.column_stack([edges[:-1] + trims, edges[1:] - trims])[records]
    letters = whole.letters_of(runs - [0, 1]) + np.array([0, 1])
    left = np.concatenate([[0], letters.ravel(), whole.record_edges[-1:]]).reshape(-1, 2)
    part = sequence.keeping(Spans.plain(runs), left, "near-copies")

    def renumber(symbols: Places) -> Places:
        return part.coordinates.symbols_before(whole.letters_of(symbols))

    classes = {
        name: each._replace(starts=renumber(each.starts), stops=renumber(each.stops))
        for name, each in sequence.layout.classes.items()
    }
    return replace(part, layout=replace(part.layout, classes=classes))
