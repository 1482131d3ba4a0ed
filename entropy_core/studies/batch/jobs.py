"""One analysis of a batch, as it travels to a worker and back."""

import hashlib
import io
import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from threadpoolctl import threadpool_limits

from entropy_core.analysis import run_analysis
from entropy_core.errors import InputError
from entropy_core.estimators.size.size import size_columns
from entropy_core.readers.files import read_with
from entropy_core.readers.options import ReadOptions
from entropy_core.result import Analysis
from entropy_core.sequence import SymbolSequence
from entropy_core.settings import Settings
from entropy_core.version import __version__


class BatchStoppedError(Exception):
    """No file is at fault, and none can go on. Not an InputError, which would become a row."""


@dataclass(frozen=True)
class Recipe:
    """How every input is read, and analysed."""

    reading: ReadOptions
    settings: Settings
    per_record: bool

    @cached_property
    def _annotation_checksum(self) -> str:
        return hashlib.sha256(self.reading.annotation_content).hexdigest()

    def __str__(self) -> str:
        given = (
            self.settings.as_arguments() | self.reading.given() | {"per_record": self.per_record}
        )
        if self.reading.annotation:
            given["annotation"] = self._annotation_checksum
        del given["order"]  # no row depends on it
        return json.dumps(given, sort_keys=True)


class Label(NamedTuple):
    """What a row is about. Equal labels mean equal numbers. Record 0 is the whole file."""

    file: str
    record_number: int
    record: str
    checksum: str
    settings: str
    version: str = __version__


class Row(NamedTuple):
    label: Label
    values: Mapping[str, object]
    error: str = ""


class Job(NamedTuple):
    """``content`` is a record, a file's bytes, or a path that the worker can open."""

    label: Label
    content: SymbolSequence | bytes | str
    recipe: Recipe


def run_job(job: Job) -> Row:
    label, content, recipe = job
    if label.version != __version__:
        fault = f"A worker has Time Arrow {__version__}. Install {label.version} on it."
        return Row(label, {}, fault)
    try:
        if not isinstance(content, SymbolSequence):
            source = io.BytesIO(content) if isinstance(content, bytes) else content
            content = read_with(source, recipe.reading)
        threadpool_limits(1)  # for good in this worker, so that no sum depends on how it is split
        return Row(label, _values(run_analysis(content, recipe.settings)[0]))
    except InputError as error:
        return Row(label, {}, str(error))


def _values(result: Analysis) -> dict[str, object]:
    best = result.best
    return {
        "symbols": result.input.symbols,
        "skipped": result.input.skipped,
        "reversal": result.settings.reversal,
        "verdict": result.test.verdict,
        "pvalue": result.test.pvalue,
        **size_columns(result.size),
        "entropy": result.forward.entropy,
        "reverse_entropy": result.reverse.entropy,
        "entropy_production": result.entropy_production,
        "entropy_production_standard_error": result.entropy_production_standard_error,
        "forward_length": result.forward.length,
        "reverse_length": result.reverse.length,
        "best_entropy": best.entropy.value,
        "best_entropy_production": best.entropy_production.value,
        "best_low": best.entropy_production.low,
        "best_high": best.entropy_production.high,
        "best_order": best.order,
        "warnings": " ".join(dict.fromkeys(caveat.code for caveat in result.warnings)),
    }
