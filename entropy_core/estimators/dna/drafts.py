"""A draft assembly, whose contigs lie on arbitrary strands and so cancel each other's arrows.

As the other strand, the test compares only blocks of the same contig. Turning a contig round
changes the sign of all its blocks at once, which leaves their products as they were.
"""

from dataclasses import replace

import numpy as np

from entropy_core.coordinates import Spans
from entropy_core.estimators.reversibility.verdict import (
    Blocks,
    ReversibilityTest,
    assess_with_scores,
)
from entropy_core.provenance import Topology
from entropy_core.sequence import SymbolSequence, count_codes
from entropy_core.support.progress import Progress

_FEWEST_CONTIGS = 8  # fewer are likelier the chromosomes and plasmids of a finished genome
_SHORTEST_N50 = 5_000  # bases: sets of genes, transcripts and most reads have less
_BLOCKS = 128  # twice the usual, as only those within a contig are compared


def is_draft(sequence: SymbolSequence) -> bool:
    """Half of it is in long records, but no one is nearly all, and few are called chromosomes."""
    sizes, numbers = np.diff(sequence.record_edges), sequence.coordinates.records
    is_stated = sequence.provenance.options.keys() & {"feature", "topology"}
    if np.count_nonzero(sizes) < _FEWEST_CONTIGS or is_stated:
        return False
    long = np.flatnonzero(sizes >= _SHORTEST_N50)
    shapes = (sequence.layout.replicon(number).topology for number in numbers[long].tolist())
    # GenBank calls every contig linear, so that says nothing.
    in_contigs = sizes[long] @ [each in (None, Topology.LINEAR) for each in shapes]
    return bool(2 * in_contigs > len(sequence) and sizes.max() < 0.9 * len(sequence))


def orient_contigs(sequence: SymbolSequence) -> SymbolSequence:
    """Each with G in excess of C, as a leading strand has; or failing that, T in excess of A."""
    starts, stops = sequence.record_edges[:-1], sequence.record_edges[1:]
    counts = (count_codes(sequence.symbols[a:b])[:4] for a, b in zip(starts, stops, strict=True))
    is_turned = np.array([(g, t) < (c, a) for a, c, g, t in counts])
    turned = sequence.spliced(Spans(starts, stops, is_turned, np.zeros_like(is_turned)))
    return replace(sequence, symbols=turned.symbols, breaks=turned.breaks)


def assess_contigs(oriented: SymbolSequence, progress: Progress) -> ReversibilityTest:
    """The longest contigs, each in two or more blocks of about one length."""
    edges, sizes = oriented.record_edges, np.diff(oriented.record_edges)
    ranked = np.argsort(-sizes, kind="stable")[: min(_BLOCKS // 2, np.count_nonzero(sizes))]
    counts = np.maximum(_BLOCKS * sizes[ranked] // sizes[ranked].sum(), 2)
    blocks = [
        np.linspace(edges[at], edges[at + 1], count + 1).round().astype(np.int64)
        for at, count in zip(ranked, counts, strict=True)
    ]
    runs = np.concatenate([np.column_stack([each[:-1], each[1:]]) for each in blocks])
    cut = Blocks(np.append(0, np.cumsum(np.diff(runs))), np.repeat(ranked, counts))
    pieces = oriented.spliced(Spans.plain(runs))
    return assess_with_scores(pieces, "complement", progress, given=cut)[0]
