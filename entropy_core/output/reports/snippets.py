"""The command and the Python lines that give results or a scan again."""

import shlex
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from entropy_core.models import OFFERS
from entropy_core.output.units import Unit
from entropy_core.readers.options import spell_region
from entropy_core.result import Analysis
from entropy_core.studies.scan.result import ScanAnalysis

Outcome = Analysis | ScanAnalysis

_FLAGS = {"records": "record", "rng": "seed"}


class Obtaining(NamedTuple):
    """How a sequence is had: what leads up to ``analyze``, its arguments, and an expression."""

    pipe: str
    arguments: list[str]
    expression: str


def from_model(name: str, values: Mapping[str, Any], size: int, result: Outcome) -> Obtaining:
    seed = result.settings.seed
    on_one_line = {key: str(value).strip().replace("\n", "; ") for key, value in values.items()}
    simulate = ["timearrow", "simulate", name, *_flags(on_one_line | {"size": size, "seed": seed})]
    expression = f"ec.models.{OFFERS[name].build(**values)!r}.sample({size}, rng={seed})"
    return _windowed(Obtaining(f"{shlex.join(simulate)} |\n", ["-"], expression), result)


def from_example(name: str, result: Outcome) -> Obtaining:
    return _windowed(Obtaining("", [name, "--example"], f"ec.load_example({name!r})"), result)


def from_ncbi(accession: str, region: tuple[int, int] | None, result: Outcome) -> Obtaining:
    options = {"region": region} if region else {}
    options |= result.input.options  # type: ignore[arg-type]
    expression = _call("ec.fetch_sequence", repr(accession), options)
    return Obtaining("", [accession, "--ncbi", *_flags(options)], expression)


def from_file(name: str, result: Outcome) -> Obtaining:
    options, path = result.input.options, f"./{name}" if name.startswith("-") else name
    return Obtaining("", [path, *_flags(options)], _call("ec.read_sequence", repr(name), options))


def lines_for(rows: Sequence[tuple[Obtaining, Outcome]], unit: Unit) -> tuple[str, str]:
    """For a shell, and for Python."""
    commands, python = [], ["import entropy_core as ec"]
    for obtaining, outcome in rows:
        verb = "scan" if isinstance(outcome, ScanAnalysis) else "analyze"
        settings = _settings(outcome)
        flags = _flags(settings | ({} if unit is Unit.NATS else {"units": unit.value}))
        commands.append(
            obtaining.pipe + shlex.join(["timearrow", verb, *obtaining.arguments, *flags])
        )
        shown = "result" if unit is Unit.NATS else f"result.summary(units={unit.value!r})"
        python.append(
            f"sequence = {obtaining.expression}\n"
            f"result = {_call(f'ec.{verb}', 'sequence', settings)}\nprint({shown})"
        )
    return "\n".join(commands), "\n\n".join(python)


def _windowed(obtaining: Obtaining, result: Outcome) -> Obtaining:
    if not (region := result.input.options.get("region")):
        return obtaining
    arguments = [*obtaining.arguments, *_flags({"region": region})]
    return Obtaining(obtaining.pipe, arguments, f"{obtaining.expression}.window{region}")


def _settings(result: Outcome) -> dict[str, object]:
    """All but the automatic ones, so that the lines outlive a change of default."""
    given = result.settings.as_arguments()
    if given["censor_time"] == result.input.symbols // 2:
        del given["censor_time"]
    return {name: value for name, value in given.items() if value is not None}


def _call(function: str, first: str, keywords: Mapping[str, object]) -> str:
    arguments = [first, *(f"{name}={value!r}" for name, value in keywords.items())]
    return f"{function}({', '.join(arguments)})"


def _flags(options: Mapping[str, Any]) -> list[str]:
    words = []
    for name, value in options.items():
        flag = "--" + _FLAGS.get(name, name).replace("_", "-")
        if value is True:
            words.append(flag)
            continue
        value = spell_region(value) if name == "region" else value
        values = value if isinstance(value, tuple) else [value]
        for text in map(str, values):
            words += [f"{flag}={text}"] if text.startswith("-") else [flag, text]
    return words
