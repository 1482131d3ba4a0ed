"""The settings in the page's address.

A control names its setting with `linked`, which takes the value from the link that the visitor
came by, if that has one, and puts the current value into the address. Every setting is written,
defaults included, so that a link outlives a change of default.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import TypeVar, cast

import streamlit as st

from entropy_core.errors import check_integer
from entropy_core.readers.options import listing
from pages.parts.state.choices import choose, chosen

Value = TypeVar("Value")

AUTOMATIC = "auto"
STEP = "lesson"  # the one setting that the browser's history steps through
_VERSION = "1"


@dataclass
class _Link:
    unread: dict[str, str]
    origin: str = "link"
    is_waiting: bool = False
    written: dict[str, str] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)
    address: dict[str, str] = field(default_factory=dict)


def begin_run() -> None:
    """The first address counts, and one that the Back button restores. We wrote the others."""
    given = st.query_params.to_dict()
    if "link" not in st.session_state or (
        STEP in given and given[STEP] != _link().address.get(STEP)
    ):
        faults = [] if given.pop("v", _VERSION) == _VERSION else ["v"]
        st.session_state["link"] = _Link(given, faults=faults)
    _link().written = {}


def follow(settings: Mapping[str, str], origin: str) -> None:
    """Take settings from elsewhere, as if they were a link's."""
    st.session_state["link"] = _Link(
        {name: text for name, text in settings.items() if text}, origin
    )


def linked(
    name: str,
    default: Value,
    parse: Callable[[str], Value],
    spell: Callable[[Value], str] = lambda value: AUTOMATIC if value is None else str(value),
) -> Value:
    """The choice ``name``. ``parse`` raises ValueError for text that is no value of it."""
    link = _link()
    if name in link.unread:
        choose(name, take_unread(name, parse, default))
    value = chosen(name, default)
    link.written[name] = spell(value)
    return value


def take_unread(name: str, parse: Callable[[str], Value], default: Value) -> Value:
    """The link's value of a setting, the first time that it is asked for."""
    link = _link()
    try:
        return parse(link.unread.pop(name)) if name in link.unread else default
    except ValueError:
        link.faults.append(name)
        return default


def write_setting(name: str, text: str) -> None:
    _link().written[name] = text


def accept(name: str, text: str) -> None:
    """A setting that has no control here is no fault if it asks for what is done anyway."""
    if _link().unread.get(name) == text:
        choose(name, _link().unread.pop(name))


def current_settings() -> dict[str, str]:
    """Those of the controls that have been drawn."""
    return {"v": _VERSION} | {name: text for name, text in _link().written.items() if text}


def end_run(*, is_complete: bool) -> str:
    """Write the address, and return a note on what could not be used.

    Unless the page ``is_complete``, unread settings wait for controls that are still to come.
    """
    link = _link()
    link.is_waiting = bool(link.unread) and (link.is_waiting or not is_complete)
    if not link.is_waiting:
        link.faults += [name for name, text in link.unread.items() if text and name != "v"]
        link.unread = {}
    link.address = current_settings() | ({} if is_complete else link.unread)
    if link.address != st.query_params.to_dict():
        st.query_params.from_dict(link.address)
    faults, link.faults = link.faults, []
    if not faults:
        return ""
    return (
        f"Part of this {link.origin} is damaged, out of range or unknown here: {listing(faults)}. "
        "Defaults are used instead; the rest is as given."
    )


def whole_number(low: int, high: int) -> Callable[[str], int]:
    return lambda text: check_integer("", int(text), low, high)


def or_automatic(parse: Callable[[str], Value]) -> Callable[[str], Value | None]:
    return lambda text: None if text == AUTOMATIC else parse(text)


def one_of(options: Iterable[Value]) -> Callable[[str], Value]:
    values = list(options)
    return lambda text: values[[str(each) for each in values].index(text)]


def _link() -> _Link:
    return cast(_Link, st.session_state["link"])
