"""How an upload or pasted text is read. The controls follow from what it turns out to be."""

from collections.abc import Mapping, Sequence
from itertools import islice
from typing import Any

import streamlit as st

from entropy_core.readers.formats import FORMATS
from entropy_core.readers.options import LETTERS, SHAPES, ReadOptions, spell_region
from entropy_core.saved_result import Saved, parse_reading, spell_reading
from entropy_core.signals.joint_symbols import AUTOMATIC, AUTOMATIC_STEPS, MOST_CHANNELS
from pages.parts.server.uploads import Upload
from pages.parts.state.choices import bound_to, choose, chosen
from pages.parts.state.links import take_unread, write_setting
from pages.parts.state.own_inputs import OwnInput, annotate, annotation_of
from pages.parts.state.sources import FileSource, NcbiSource, Source
from pages.parts.widgets.inputs import menu
from pages.parts.widgets.messages import literal

_DEFAULTS: dict[str, Any] = {
    "format": "",
    "letters": "",
    "member": "",
    "records": [],
    "region": "",
    "skip_lowercase": False,
    "column": "",
    "channels": [],
    "symbolize": "",
    "missing": [],
    "group": "",
    "time": "",
    "keep_order": False,
    "differences": False,
    "decimal": "",
    "topology": "",
    "rule number": "",
    "search": "",
    "part": "",
}
_RULES = {
    "": "automatic: test the values",
    AUTOMATIC_STEPS: "test the values, and time their ups and downs",
    "quantile": "quantile bins",
    "width": "equal widths",
    "threshold": "a threshold",
    "updown": "up or down",
    "ordinal": "ordinal patterns",
    "values": "each value a symbol",
}
_RULE_NUMBERS = {
    "quantile": ("Bins", "4"),
    "width": ("Bins", "4"),
    "threshold": ("Threshold", "the median"),
    "ordinal": ("Pattern length", "3"),
}
_PARTS = {"feature": "only", "outside": "all but"}
_LISTED_RECORDS = 200  # a longer list is slow to draw, and is better searched

Offered = Mapping[str, Sequence[str]]


def chosen_options(file: Upload) -> ReadOptions:
    """Each file keeps its own. A new one starts as a link or a saved result says, or afresh."""
    state = st.session_state
    if (earlier := state.get("read file")) != file:
        kept = state.setdefault("read kept", {})
        kept[earlier] = {name: _value(name) for name in _DEFAULTS}, state.get("read offered", {})
        state["read file"] = file
        _reset()
        saved = chosen("saved", object())
        if isinstance(saved, Saved) and saved.sha256 == file.sha256:
            _preset(saved.reading)
        elif file in kept:
            state["read offered"] = kept[file][1]
            for option, value in kept[file][0].items():
                choose(f"read {option}", value)
    if given := take_unread("reading", parse_reading, None):
        _preset(given)
    options = _as_options({name: _value(name) for name in _DEFAULTS})
    write_setting("reading", spell_reading(options))
    return options


def own_source(own: OwnInput, options: ReadOptions | None = None) -> Source:
    """A file is read as it last was, unless the ``options`` are given."""
    if isinstance(own, NcbiSource):
        return own
    if options is None:
        kept = st.session_state.get("read kept", {}).get(own, [_DEFAULTS])[0]
        is_current = st.session_state.get("read file") == own
        options = _as_options({name: _value(name) for name in _DEFAULTS} if is_current else kept)
    return FileSource(own, options, annotation_of(own))


def _as_options(values: Mapping[str, Any]) -> ReadOptions:
    options = {name: value for name, value in values.items() if name != "search"}
    number = options.pop("rule number").strip()
    if number and options["symbolize"] in _RULE_NUMBERS:
        options["symbolize"] += f":{number}"
    options["region"] = options["region"].strip()
    if part := options.pop("part"):
        options |= dict([part.split(" ", 1)])
    first, further = options["column"], options.pop("channels")
    options["column"] = first and list(dict.fromkeys([first, *further]))
    return ReadOptions.of(**{name: value for name, value in options.items() if value})


def read_afresh() -> None:
    st.session_state["read file"] = None


def _preset(options: ReadOptions) -> None:
    rule, _, number = (options.symbolize or "").partition(":")
    if options.symbolize == AUTOMATIC_STEPS:
        rule, number = AUTOMATIC_STEPS, ""
    shown = {
        "records": list(options.records),
        "missing": list(options.missing),
        "column": str(options.column[0]) if options.column else "",
        "channels": list(map(str, options.column[1:])),
        "region": spell_region(options.region),
        "symbolize": "" if rule == AUTOMATIC else rule,
        "rule number": number,
        "part": next((f"{name} {kind}" for name in _PARTS if (kind := getattr(options, name))), ""),
    }
    given = {name: value for name, value in options.given().items() if name in _DEFAULTS}
    for option, value in (given | shown).items():
        choose(f"read {option}", value)


def show_reading_controls(file: Upload, newly_offered: Offered) -> None:
    """Controls stay once offered, so that a choice that led to an error can be undone."""
    offered = st.session_state["read offered"] = {
        **st.session_state.get("read offered", {}),
        **newly_offered,
    }
    if len(offered.get("member", ())) > 1:
        _menu("File or sheet", "member", offered["member"])
    if len(offered.get("column", ())) > 1 or ("column" in offered and "symbolize" not in offered):
        _menu("Column", "column", offered["column"], _previewed(offered))
    if _value("column") and "symbolize" in offered and len(offered.get("column", ())) > 1:
        _channel_picker(offered["column"], _previewed(offered))
    if offered.get("feature") or _value("part"):
        _part_menu(offered.get("feature", ()))
    if annotation := annotation_of(file):
        st.text(f"Features from {annotation.name}")
        st.button("Remove the annotation", on_click=_drop_annotation, args=[file])
    elif "annotation" in offered:
        st.caption(
            "Drop an annotation (GFF3, GTF or BED) too, to compare coding DNA with the rest."
        )
    if "symbolize" in offered:
        rule = menu("Symbols by", "read symbolize", _RULES, in_link=False)
        if rule in _RULE_NUMBERS:
            _text_box(_RULE_NUMBERS[rule][0], "rule number", _RULE_NUMBERS[rule][1])
    if "differences" in offered or _value("differences"):
        _switch("Analyse the steps between values", "differences")
    if "group" in offered:
        _menu("Column that names each series", "group", offered["group"])
        _menu("Column that holds the time", "time", offered["group"])
    if "keep_order" in offered or "group" in offered:
        _switch("Keep the rows in the file's order", "keep_order")
    if has_missing := offered.get("missing") or _value("missing"):
        _missing_picker(offered.get("missing", ()))
    if "format" in offered:
        _menu("Format", "format", list(FORMATS))
    if "decimal" in offered:
        _menu("Decimal mark", "decimal", [".", ","])
    more = "Records, region, format" if "records" in offered else "Reading options"
    with st.expander(more, key="reading"):
        if "records" in offered:
            _record_picker(offered["records"])
            _switch("Leave out lower-case repeats", "skip_lowercase")
        if "topology" in offered:
            _menu("Topology, if it is a whole chromosome", "topology", SHAPES)
        within = " in each record" if "records" in offered else ""
        _text_box(f"Region{within} (1-based, inclusive)", "region", "1001-5000")
        if offered.keys() & {"column", "missing"} and not has_missing:
            _missing_picker(())
        if "column" in offered and "decimal" not in offered:
            _menu("Decimal mark", "decimal", [".", ","])
        if "format" not in offered:
            _menu("Format", "format", list(FORMATS))
        if "records" in offered or "column" not in offered:
            _menu("Letters", "letters", LETTERS)
        st.button("Back to automatic", on_click=_reset)


def offer_times(offered: Offered) -> None:
    """A button for each order that the file leaves open."""
    for name in offered.get("time", ()):
        label = f"Order the rows by {name.removeprefix('-')}" + ", counting back" * (name[0] == "-")
        st.button(literal(label), on_click=choose, args=("read time", name))


def _record_picker(names: Sequence[str]) -> None:
    wanted = ""
    if len(names) > _LISTED_RECORDS:
        wanted = _text_box(f"Search the {len(names):,} records", "search", "part of an id")
    matches = islice((name for name in names if wanted in name), _LISTED_RECORDS)
    st.multiselect(
        "Records",
        list(dict.fromkeys([*_value("records"), *matches])),
        _value("records"),
        placeholder="All records",
        **bound_to("read records", wanted),
    )


def _part_menu(types: Sequence[str]) -> None:
    values = (
        f"{name} {kind}"
        for kind in sorted(types, key=lambda kind: kind != "CDS")
        for name in _PARTS
    )
    split = (value.split(" ", 1) for value in (*values, _value("part")) if value)
    shown = {"": "the whole sequence"} | {
        f"{name} {kind}": f"{_PARTS[name]} {kind}" for name, kind in split
    }
    menu("Read", "read part", shown, in_link=False)


def _drop_annotation(file: Upload) -> None:
    annotate(file, None)
    choose("read part", "")


def _channel_picker(labels: Sequence[str], names: Mapping[str, str]) -> None:
    others = (each for each in labels if each != _value("column"))
    st.multiselect(
        "Test together with",
        list(dict.fromkeys([*_value("channels"), *others])),
        _value("channels"),
        format_func=lambda label: names.get(label, label),
        max_selections=MOST_CHANNELS - 1,
        placeholder="No other channel",
        help="Channels can be irreversible together, though each alone is not.",
        **bound_to("read channels", _value("column")),
    )


def _missing_picker(suspects: Sequence[str]) -> None:
    values = list(dict.fromkeys([*_value("missing"), *suspects]))
    st.multiselect(
        "Values that mean missing",
        values,
        _value("missing"),
        format_func=lambda value: value or "empty lines",
        placeholder="Choose or type one",
        accept_new_options=True,
        **bound_to("read missing", tuple(values)),
    )


def _switch(label: str, option: str) -> None:
    st.checkbox(label, _value(option), **bound_to(f"read {option}"))


def _previewed(offered: Offered) -> dict[str, str]:
    pairs = zip(offered["column"], offered.get("previews", ()), strict=False)
    return {label: f"{label}: {values}, …" for label, values in pairs if values}


def _menu(
    label: str, option: str, values: Sequence[str], names: Mapping[str, str] | None = None
) -> None:
    shown = {"": "automatic"} | {value: value for value in (*values, _value(option)) if value}
    shown |= names or {}
    menu(label, f"read {option}", shown, in_link=False)


def _text_box(label: str, option: str, example: str) -> str:
    st.text_input(label, _value(option), placeholder=example, **bound_to(f"read {option}"))
    return str(_value(option))


def _value(option: str) -> Any:
    return chosen(f"read {option}", _DEFAULTS[option])


def _reset() -> None:
    st.session_state["read offered"] = {}
    for option, default in _DEFAULTS.items():
        choose(f"read {option}", default)
