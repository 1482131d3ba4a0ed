"""The rows that a visitor has put on the Compare page, and their form in a link."""

import json
from collections.abc import Sequence
from typing import Any, NamedTuple

from entropy_core.errors import check_integer
from entropy_core.examples import find_example
from entropy_core.models import OFFERS
from entropy_core.studies.scan.windows import Place
from pages.parts.sidebar.reading_options import own_source
from pages.parts.state.choices import choose
from pages.parts.state.links import linked
from pages.parts.state.own_inputs import OwnInput
from pages.parts.state.sources import MOST_MODEL_SYMBOLS, ExampleSource, ModelSource, Source

MOST_ENTRIES = 40  # as many rows as a chart and a link can carry
HIGHEST_ORDER = 12  # beyond it a control copies its original


class Entry(NamedTuple):
    """A source or one ``record`` of it; with an ``order``, the control for that."""

    source: Source
    record: Place | None = None
    order: int | None = None


_DEFAULT = (
    *(Entry(ModelSource("three-state", (("q", q),), 100_000)) for q in (0.5, 0.6)),
    Entry(ExampleSource("lambda")),
    Entry(ExampleSource("lambda"), order=1),
)


def entries() -> tuple[Entry, ...]:
    return linked("rows", _DEFAULT, _parse, _spell)


def add(*new: Entry) -> None:
    """A control goes below its original. The opening examples give way to a visitor's own data."""
    rows = list(entries())
    if tuple(rows) == _DEFAULT and not new[0].source.is_public:
        rows = []
    for entry in new:
        if entry not in rows:
            kin = [place for place, each in enumerate(rows) if each[:2] == entry[:2]]
            rows.insert(kin[-1] + 1 if kin else len(rows), entry)
    choose("rows", tuple(rows[:MOST_ENTRIES]))


def add_own(inputs: Sequence[OwnInput]) -> None:
    add(*(Entry(own_source(each)) for each in inputs))


def remove(unwanted: Entry) -> None:
    """An original takes its controls with it."""
    rows = (each for each in entries() if unwanted not in (each, each._replace(order=None)))
    choose("rows", tuple(rows))


def clear() -> None:
    choose("rows", ())


def _spell(rows: tuple[Entry, ...]) -> str:
    """Models and examples alone: a link holds nothing of an upload."""
    spelled: list[dict[str, Any]] = []
    for source, _, order in rows:
        control = {} if order is None else {"order": order}
        if isinstance(source, ModelSource):
            spelled.append(
                {"model": source.name, **dict(source.values), "size": source.size} | control
            )
        elif isinstance(source, ExampleSource):
            spelled.append({"example": source.name} | control)
    return json.dumps(spelled, separators=(",", ":"))


def _parse(text: str) -> tuple[Entry, ...]:
    try:
        return tuple(dict.fromkeys(map(_entry, json.loads(text)[:MOST_ENTRIES])))
    except (TypeError, LookupError, AttributeError, RecursionError) as error:
        raise ValueError(text) from error


def _entry(given: dict[str, Any]) -> Entry:
    order = given.get("order")
    order = None if order is None else check_integer("order", order, 0, HIGHEST_ORDER)
    if "example" in given:
        find_example(given["example"])
        return Entry(ExampleSource(given["example"]), order=order)
    offer = OFFERS[given["model"]]
    values = tuple((each.name, given[each.name]) for each in offer.parameters)
    offer.build(**dict(values))  # checks them
    size = check_integer("size", given["size"], 1, MOST_MODEL_SYMBOLS)
    return Entry(ModelSource(offer.name, values, size), order=order)
