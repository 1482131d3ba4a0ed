"""How an upload or pasted text is read. The controls follow from what it turns out to be."""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import islice
from typing import Any

import streamlit as st

from entropy_core.readers.formats import FORMATS
from entropy_core.readers.options import LETTERS, ReadOptions, spell_region
from entropy_core.saved_result import Saved
from entropy_core.signals.joint_symbols import AUTOMATIC, AUTOMATIC_STEPS, MOST_CHANNELS
from pages.parts.server.uploads import Upload, uploader
from pages.parts.state.choices import bound_to, choose, chosen
from pages.parts.widgets.inputs import menu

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
    "keep_order": False,
    "differences": False,
    "decimal": "",
    "rule number": "",
    "search": "",
    "part": "",
    "annotation": None,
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
    """Another ``file`` starts from the defaults, or as an opened result says it was read."""
    if st.session_state.get("read file") != file:
        st.session_state["read file"] = file
        _reset()
        saved = chosen("saved", object())
        if isinstance(saved, Saved) and saved.sha256 == file.sha256:
            _preset(saved.reading)
    options = {name: _value(name) for name in _DEFAULTS if name not in ("search", "annotation")}
    number = options.pop("rule number").strip()
    if number and options["symbolize"] in _RULE_NUMBERS:
        options["symbolize"] += f":{number}"
    options["region"] = options["region"].strip()
    if part := options.pop("part"):
        options |= dict([part.split(" ", 1)])
    first, further = options["column"], options.pop("channels")
    options["column"] = first and list(dict.fromkeys([first, *further]))
    return ReadOptions.of(**{name: value for name, value in options.items() if value})


def chosen_annotation() -> Upload | None:
    annotation: Upload | None = _value("annotation")
    return annotation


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
        "annotation": None,  # a saved result has only its name
    }
    for option, value in (options.given() | shown).items():
        choose(f"read {option}", value)


def show_reading_controls(newly_offered: Offered) -> None:
    """Controls stay once offered, so that a choice that led to an error can be undone."""
    offered = st.session_state["read offered"] = {
        **st.session_state.get("read offered", {}),
        **newly_offered,
    }
    if len(offered.get("member", ())) > 1:
        _menu("File or sheet", "member", offered["member"])
    if len(offered.get("column", ())) > 1 or ("column" in offered and "symbolize" not in offered):
        _menu("Column", "column", offered["column"])
    if _value("column") and "symbolize" in offered and len(offered.get("column", ())) > 1:
        _channel_picker(offered["column"])
    if offered.get("feature") or _value("part"):
        _part_menu(offered.get("feature", ()))
    if "annotation" in offered or _value("annotation"):
        _annotation_uploader()
    if "symbolize" in offered:
        rule = menu("Symbols by", "read symbolize", _RULES, in_link=False)
        if rule in _RULE_NUMBERS:
            _text_box(_RULE_NUMBERS[rule][0], "rule number", _RULE_NUMBERS[rule][1])
    if "differences" in offered or _value("differences"):
        _switch("Analyse the steps between values", "differences")
    if "group" in offered:
        _menu("Column that names each series", "group", offered["group"])
        _switch("Keep the rows in the file's order", "keep_order")
    if has_missing := offered.get("missing") or _value("missing"):
        _missing_picker(offered.get("missing", ()))
    if "format" in offered:
        _menu("Format", "format", list(FORMATS))
    if "decimal" in offered:
        _menu("Decimal mark", "decimal", [".", ","])
    with st.popover(
        "Records, region, format" if "records" in offered else "Reading options", width="stretch"
    ):
        if "records" in offered:
            _record_picker(offered["records"])
            _switch("Leave out lower-case repeats", "skip_lowercase")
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


def _annotation_uploader() -> None:
    if annotation := chosen_annotation():
        st.text(f"Features from {annotation.name}")
        st.button("Remove the annotation", on_click=_drop_annotation)
    else:
        about = "It tells where the genes are, so that coding DNA and the rest can be compared."
        uploader(
            "Annotation (GFF3, GTF or BED)",
            "annotation",
            partial(choose, "read annotation"),
            help=about,
        )


def _drop_annotation() -> None:
    choose("read annotation", None)
    choose("read part", "")


def _channel_picker(labels: Sequence[str]) -> None:
    others = (each for each in labels if each != _value("column"))
    st.multiselect(
        "Test together with",
        list(dict.fromkeys([*_value("channels"), *others])),
        _value("channels"),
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


def _menu(label: str, option: str, values: Sequence[str]) -> None:
    shown = {"": "automatic"} | {value: value for value in (*values, _value(option)) if value}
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
