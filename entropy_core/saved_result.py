"""Read a result's JSON again, from this release or any earlier one."""

import hashlib
import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Any

from entropy_core.errors import InputError
from entropy_core.examples import EXAMPLES
from entropy_core.readers.options import SWITCHES, ReadOptions
from entropy_core.result import Analysis
from entropy_core.settings import Settings
from entropy_core.support.safe_text import strict_json
from entropy_core.version import SCHEMA

_OPENING = re.compile(rb'\W{0,8}\{\s*"schema"\s*:')


@dataclass(frozen=True)
class Saved:
    """``settings`` are as the file gives them, unchecked. ``link`` is the dashboard's, if any."""

    name: str
    sha256: str
    is_model: bool
    reading: ReadOptions
    settings: Mapping[str, object]
    link: Mapping[str, str]
    version: str
    entropies: tuple[float | None, float | None]

    @property
    def example(self) -> str | None:
        """The bundled example that it is of, whole or in a region."""
        for name, example in EXAMPLES.items():
            usual = ReadOptions(region=self.reading.region, symbolize=example.symbolize)
            if (
                self.reading == usual
                and hashlib.sha256(example.path.read_bytes()).hexdigest() == self.sha256
            ):
                return name
        return None

    def has_numbers_of(self, result: Analysis) -> bool:
        now = strict_json((result.forward.entropy, result.reverse.entropy))
        pairs = zip(self.entropies, now, strict=True)
        return all(
            a == b or (a is not None and b is not None and abs(a - b) < 1e-9) for a, b in pairs
        )


def looks_saved(content: bytes) -> bool:
    """In UTF-16 too, which is what some shells redirect to."""
    return _OPENING.match(content[:200].replace(b"\0", b"")) is not None


def read_saved(content: bytes) -> Saved:
    try:
        document = json.loads(content)
        if document["schema"] > SCHEMA:
            raise InputError(
                "This result was saved by a later Time Arrow, in a form that this one cannot read. "
                "Upgrade to open it."
            )
        if "windows" in document:
            raise InputError(
                "This is a scan, and only an analysis can be opened. Choose another file."
            )
        return _saved(document)
    except InputError:
        raise
    except (
        ValueError,
        TypeError,
        LookupError,
        AttributeError,
        RecursionError,
        OverflowError,
    ) as error:
        raise InputError(
            "This is not a whole Time Arrow result. Choose a JSON file saved from Explore, or "
            "written by the analyze command."
        ) from error


def _saved(document: dict[str, Any]) -> Saved:
    source = document["input"]
    forward, reverse = (document[direction]["entropy"] for direction in ("forward", "reverse"))
    given = {"keep_copies": False} | document["settings"]  # which 0.3.0 added
    settings = {each.name: given[each.name] for each in fields(Settings)}
    if settings["censor_time"] == int(source["symbols"]) // 2:
        settings["censor_time"] = None  # automatic
    return Saved(
        name=str(source["name"]),
        sha256=str(source["sha256"]),
        is_model=source["format"] == "model",
        reading=_reading(source["options"]),
        settings=settings,
        link={str(name): str(text) for name, text in document.get("link", {}).items()},
        version=str(document["version"]),
        entropies=(forward and float(forward), reverse and float(reverse)),
    )


def spell_reading(options: ReadOptions) -> str:
    """For a link. It is empty if nothing was chosen."""
    given = options.given()
    return json.dumps(given, separators=(",", ":"), ensure_ascii=False) if given else ""


def parse_reading(text: str) -> ReadOptions:
    try:
        return _reading(json.loads(text))
    except (TypeError, AttributeError, RecursionError) as error:
        raise ValueError(text) from error


def _reading(options: dict[str, Any]) -> ReadOptions:
    as_given = ("records", "region", "missing", "column", *SWITCHES)
    reading = ReadOptions.of(
        **{name: value if name in as_given else str(value) for name, value in options.items()}
    )
    return replace(reading, column=tuple(map(str, reading.column)))
