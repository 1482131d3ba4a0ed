"""A result and a scan as JSON: plain types in nats, with None for NaN. No key can ever go."""

from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

from entropy_core.estimators.censored.estimate import Estimate
from entropy_core.output.phrases import basis_of, method_of, score_meanings
from entropy_core.result import Analysis
from entropy_core.studies.scan.result import ScanAnalysis
from entropy_core.support.safe_text import strict_json
from entropy_core.version import SCHEMA, __version__

Document = dict[str, Any]


def result_document(result: Analysis) -> Document:
    test, best, profile = result.test, result.best, None
    if test.profile:
        meanings = dict(zip(("above", "below"), score_meanings(test.profile), strict=True))
        profile = meanings | _fields(test.profile, "steps scores limits")
    rates = "entropy reverse_entropy entropy_production"
    return _document(
        result,
        settings=result.settings,
        forward=_estimate(result.forward),
        reverse=_estimate(result.reverse),
        entropy_production=result.entropy_production,
        entropy_production_lower_bound=result.entropy_production_lower_bound,
        entropy_production_standard_error=result.entropy_production_standard_error,
        test=_fields(test, "pvalue verdict length lower_bound")
        | {"basis": basis_of(test), "profile": profile},
        **_fields(result, "size guessing"),
        best={"method": method_of(best)} | _fields(best, f"order {rates} bound in_words"),
        **_fields(result, "cross_checks drivers switches classes replication"),
        warnings=_each(result.warnings, "code message"),
        curve={
            "forward": list(map(_estimate, result.curve.forward)),
            "reverse": list(map(_estimate, result.curve.reverse)),
        },
    )


def scan_document(scan: ScanAnalysis) -> Document:
    return _document(
        scan,
        settings=_fields(scan.settings, "scheme samples length reversal fit seed window step fdr"),
        **_fields(scan, "windows left_out"),
        warnings=_each(scan.warnings, "code message"),
        **_fields(scan, "typical typical_size switches"),
    )


def _document(found: Analysis | ScanAnalysis, **keys: object) -> Document:
    source = asdict(found.input)
    del source["channels"], source["is_binned"]  # the notes tell them
    return {"schema": SCHEMA, "version": __version__, **strict_json({"input": source, **keys})}


def _estimate(estimate: Estimate) -> Document:
    fitted = "length entropy standard_error sigma uncensored_fraction censoring_entropy"
    return _fields(estimate, f"{fitted} words uncensored lower_bound")


def _fields(item: object, names: str) -> Document:
    return {name: getattr(item, name) for name in names.split()}


def _each(items: Iterable[object], names: str) -> list[Document]:
    return [_fields(item, names) for item in items]
