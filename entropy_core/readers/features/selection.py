"""Read only some features or only the rest; or, if neither is asked for, note where they lie."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from entropy_core.coordinates import Coordinates, Places, Spans, aliases, joined_runs
from entropy_core.errors import Caveat, InputError
from entropy_core.provenance import Replicon, Topology
from entropy_core.readers.features import annotation
from entropy_core.readers.features.annotation import USUAL_TYPE, Annotation, Feature, Part
from entropy_core.readers.features.spans import in_symbols, lay_out, the_rest
from entropy_core.readers.options import ChoiceNeededError, ReadOptions, listing
from entropy_core.sequence import SymbolSequence

_LEAST_SHARE = 0.01  # round: with fewer letters in either case, case is a habit and marks nothing


def with_features(
    sequence: SymbolSequence, tables: Mapping[int, Annotation], options: ReadOptions
) -> SymbolSequence:
    """``tables`` has the annotation that speaks of each record, by the record's number."""
    sequence = _with_replicons(sequence, tables)
    whole, asked = sequence.coordinates, options.feature or options.outside
    distinct = list({id(each): each for each in tables.values()}.values())
    types = sum((each.types for each in distinct), Counter[str]())
    offered = [name for name, _ in types.most_common()]
    reading = sequence.reading.adding(feature=offered)
    kind = distinct[0].type if distinct else ""
    named = {record: _features_of(sequence, record, table) for record, table in tables.items()}
    if asked or options.annotation:
        _check(whole, distinct, named, asked, offered)
    placed: list[Feature] = []
    for record, found in named.items():
        has_ends = options.region or options.topology == Topology.LINEAR
        wrapped = found if has_ends else _past_the_end(sequence, record, found or [])
        placed += _placed(whole, record, wrapped or [])
        if found and wrapped != found:
            reading = reading.adding(
                f"a feature runs past the end of {whole.name(record)!r}, and on from its start"
            )
    if not (placed or asked or options.annotation):
        return replace(sequence, reading=reading)
    inside = lay_out(placed)
    rest = the_rest(inside, int(whole.record_edges[-1]))
    if options.annotation or asked:
        source = [f"features from {options.annotation!r}"] * bool(options.annotation)
        source += filter(None, {each.note for each in distinct})
        listed = sum(len(found) for each in distinct for found in each.features.values())
        if (elsewhere := listed - sum(len(found or []) for found in named.values())) > 0:
            source.append(f"{elsewhere:,} of its {listed:,} features name no record that was read")
        reading = reading.adding(*source, warnings=_caveats(sequence, named, options))
    if asked:
        counted = f"{len(placed):,} feature{'s' * (len(placed) != 1)} of type {kind}"
        note = f"only what lies outside {counted}"
        if options.feature:
            note = f"only {counted}, each in its own direction, so positions hold to within one"
        kept, left = (inside, rest) if options.feature else (rest, inside)
        reason = f"outside {kind}" if options.feature else f"in {kind}"
        part = sequence.keeping(in_symbols(kept, whole), np.column_stack(left[:2]), reason)
        return replace(part, reading=reading.adding(note))
    names = ("coding (CDS)", "not coding") if kind == USUAL_TYPE else (kind, f"outside {kind}")
    classes = {
        name: in_symbols(each, whole) for name, each in zip(names, (inside, rest), strict=True)
    }
    layout = replace(sequence.layout, classes={**classes, **sequence.layout.classes})
    return replace(sequence, reading=reading, layout=layout)


def case_classes(lower_case: Places, whole: Coordinates) -> dict[str, Spans]:
    """From the runs of lower-case letters."""
    lower, size = Spans.plain(joined_runs(lower_case)), int(whole.record_edges[-1])
    classes = {
        "repeats (lower case)": in_symbols(lower, whole),
        "not repeats": in_symbols(the_rest(lower, size), whole),
    }
    least = min(np.sum(each.stops - each.starts) for each in classes.values())
    return classes if least > _LEAST_SHARE * size else {}


def _known_as(whole: Coordinates, record: int, table: Annotation, chromosome: str) -> str | None:
    """The annotation's name for the record. Another spelling must fit this record alone."""
    if exact := [each for each in (whole.name(record), chromosome) if each in table.features]:
        return exact[0]
    known = [
        each for each in aliases(chromosome) if each in table.features and not whole.is_shared(each)
    ]
    if not known and whole.records.size < 1000:
        known = [
            each
            for each in table.features
            if chromosome in aliases(each) and each not in whole.names
        ]
    return known[0] if len(known) == 1 else None


def _features_of(sequence: SymbolSequence, record: int, table: Annotation) -> list[Feature] | None:
    """In the record's own positions. None if the annotation does not know its name."""
    whole, back = sequence.coordinates, sequence.layout.replicon(record).runs_back_from
    chromosome, offset = back or whole.on_chromosome(record)
    if (known := _known_as(whole, record, table, chromosome)) is None:
        return None
    features = table.features[known]
    if table.is_local or not offset or known == whole.name(record) != chromosome:
        return features
    if back:
        return [[Part(offset - b, offset - a, not way) for a, b, way in each] for each in features]
    return [[Part(a - offset, b - offset, way) for a, b, way in each] for each in features]


def _past_the_end(sequence: SymbolSequence, record: int, features: list[Feature]) -> list[Feature]:
    """Features that start in a whole record and run past its end go round it, as in a circle.

    If any starts beyond the end, the record is rather a part of what was annotated.
    """
    whole, stated = sequence.coordinates, sequence.layout.replicon(record)
    size, parts = whole.last(record), [part for each in features for part in each]
    is_cut = record in whole.offsets or stated.runs_back_from or stated.topology is Topology.LINEAR
    if is_cut or any(part.start >= size or part.stop - part.start > size for part in parts):
        return features
    return [
        [piece for part in each for piece in annotation.round_the_circle(part, size)]
        for each in features
    ]


def _with_replicons(sequence: SymbolSequence, tables: Mapping[int, Annotation]) -> SymbolSequence:
    """What an annotation states of a record goes before what its title suggests."""
    whole, layout, stated = sequence.coordinates, sequence.layout, {}
    for record, table in tables.items():
        known = table.replicons and _known_as(whole, record, table, whole.name(record))
        is_excerpt = record in whole.offsets or layout.replicon(record).runs_back_from
        if known and not is_excerpt and (found := table.replicons.get(known)):
            stated[record] = Replicon(
                found.topology or layout.replicon(record).topology, found.dnaa
            )
    return replace(sequence, layout=replace(layout, replicons={**layout.replicons, **stated}))


def _placed(whole: Coordinates, record: int, features: list[Feature]) -> Iterator[Feature]:
    """As letters of the whole, cut to what was read."""
    low, high = whole.first - 1, whole.last(record)
    shift = int(whole.letter(record, 1))
    for parts in features:
        inside = (
            Part(max(start, low) + shift, min(stop, high) + shift, is_reversed)
            for start, stop, is_reversed in parts
        )
        if kept := [each for each in inside if each.start < each.stop]:
            yield kept


def _check(
    whole: Coordinates,
    tables: list[Annotation],
    named: Mapping[int, list[Feature] | None],
    asked: str | None,
    offered: list[str],
) -> None:
    if not offered:
        raise ChoiceNeededError(
            f"The file lists no features, so none is of type {asked!r}. Give an annotation beside "
            "it (--annotation: GFF3, GTF or BED), or use a GenBank or EMBL file.",
            "annotation",
            also=["feature"],
        )
    if all(each is None for each in named.values()):
        records = [whole.name(each) for each in whole.records[:1000].tolist()]
        raise InputError(
            "No name in the annotation matches a record. The annotation has "
            f"{listing(list(tables[0].features))}, and the sequence has {listing(records)}. Rename "
            "one set, or give the annotation of this assembly."
        )
    if asked and asked.lower() not in map(str.lower, offered):
        raise ChoiceNeededError(
            f"There is no feature of type {asked!r}. Choose {listing(offered, 40)}.",
            "feature",
            offered,
            also=["annotation"],
        )


def _caveats(
    sequence: SymbolSequence, named: Mapping[int, list[Feature] | None], options: ReadOptions
) -> Iterator[Caveat]:
    whole = sequence.coordinates
    if unknown := [whole.name(record) for record, found in named.items() if found is None]:
        yield Caveat(
            "annotation_mismatch",
            f"The annotation does not name {listing(unknown, 4)}.",
            "All of that counts as outside any feature. Check the names, or choose the other "
            "records.",
        )
    beyond = sum(
        min(parts).start >= whole.last(record)
        for record, found in named.items()
        if not options.region
        and whole.on_chromosome(record) == (whole.name(record), 0)
        and not sequence.layout.replicon(record).runs_back_from
        for parts in found or []
    )
    if beyond:
        yield Caveat(
            "annotation_mismatch",
            f"{beyond:,} features lie beyond the end of their record.",
            "If the annotation is of another assembly, the rest are misplaced too: give the one "
            "that belongs to this file.",
        )
