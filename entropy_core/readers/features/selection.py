"""Read only some features or only the rest; or, if neither is asked for, note where they lie."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from entropy_core.coordinates import Coordinates, Places, Spans, aliases, joined_runs
from entropy_core.errors import Caveat, InputError
from entropy_core.provenance import Replicon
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
    named = {record: _features_of(whole, record, table) for record, table in tables.items()}
    if asked or options.annotation:
        _check(whole, distinct, named, asked, offered)
    placed = [
        each
        for record, found in named.items()
        for each in _placed(whole, record, found or [], options)
    ]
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
        reading = reading.adding(*source, warnings=_caveats(whole, named, options))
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


def _known_as(whole: Coordinates, record: int, table: Annotation) -> str | None:
    """The annotation's name for the record, if it has one."""
    name, chromosome = whole.name(record), whole.on_chromosome(record)[0]
    spellings = [name, *sorted(filter(None, aliases(chromosome)), key=len, reverse=True)]
    known = next((each for each in spellings if each in table.features), None)
    if known is None and whole.records.size < 1000:
        return next((each for each in table.features if chromosome in aliases(each)), None)
    return known


def _features_of(whole: Coordinates, record: int, table: Annotation) -> list[Feature] | None:
    """In the record's own positions. None if the annotation does not know its name."""
    known, (chromosome, offset) = _known_as(whole, record, table), whole.on_chromosome(record)
    if known is None or not offset or known == whole.name(record) != chromosome:
        return None if known is None else table.features[known]
    return [
        [Part(start - offset, stop - offset, is_reversed) for start, stop, is_reversed in parts]
        for parts in table.features[known]
    ]


def _with_replicons(sequence: SymbolSequence, tables: Mapping[int, Annotation]) -> SymbolSequence:
    """What an annotation states of a record goes before what its title suggests."""
    layout, stated = sequence.layout, {}
    for record, table in tables.items():
        if found := table.replicons.get(_known_as(sequence.coordinates, record, table) or ""):
            stated[record] = Replicon(
                found.topology or layout.replicon(record).topology, found.dnaa
            )
    return replace(sequence, layout=replace(layout, replicons={**layout.replicons, **stated}))


def _placed(
    whole: Coordinates, record: int, features: list[Feature], options: ReadOptions
) -> Iterator[Feature]:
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
    whole: Coordinates, named: Mapping[int, list[Feature] | None], options: ReadOptions
) -> Iterator[Caveat]:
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
        if not options.region and whole.on_chromosome(record)[0] == whole.name(record)
        for parts in found or []
    )
    if beyond:
        yield Caveat(
            "annotation_mismatch",
            f"{beyond:,} features lie beyond the end of their record.",
            "If the annotation is of another assembly, the rest are misplaced too: give the one "
            "that belongs to this file.",
        )
