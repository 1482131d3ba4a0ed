"""A result as plain text."""

import math
from collections import Counter
from functools import partial

from entropy_core.caveats.source import NEAR_COPIES
from entropy_core.output.answer import answer_of, entropy_sentence, further_sentence
from entropy_core.output.findings import class_cells, genomes_sentence, replication_sentences
from entropy_core.output.tables import result_cells
from entropy_core.output.units import Unit
from entropy_core.result import Analysis, InputSummary
from entropy_core.sequence import Reference, separator_of
from entropy_core.support.safe_text import align, caveat_line, printable


def describe_input(source: InputSummary) -> str:
    """One line on how much was read, and how much was skipped and why."""
    parts = [f"{source.symbols:,} symbols"]
    region = source.options.get("region")
    if isinstance(region, tuple) and (span := "{:,} to {:,}".format(*region)) not in source.name:
        parts[0] += f" from positions {span}"
    if source.records > 1:
        parts.append(f"{source.records:,} records")
    if source.skipped:
        reasons = ", ".join(f"{why}: {count:,}" for why, count in source.skipped_by_reason.items())
        parts.append(f"{source.skipped:,} skipped ({reasons})")
    elif source.format != "model":
        parts.append("none skipped")
    if source.breaks:
        parts.append(f"{source.breaks:,} break{'s' if source.breaks > 1 else ''}")
    return ", ".join(parts)


def describe_content(source: InputSummary, most: int = 8) -> list[str]:
    """The commonest symbols with their counts, the first symbols, and what the reader decided."""
    commonest = dict(Counter(source.counts).most_common(most))
    names = (name for name in source.counts if name in commonest)
    counts = ", ".join(
        f"{name if name.strip() else repr(name)}: {commonest[name]:,}" for name in names
    )
    more = f", and {len(source.counts) - most} more" if len(source.counts) > most else ""
    separator = separator_of(source.counts)
    start = printable(separator.join(source.first_symbols)[:48])
    return [*source.notes, f"alphabet of {len(source.counts)} ({counts}{more})", f"starts {start}…"]


def describe_reference(known: Reference, unit: Unit = Unit.NATS) -> str:
    values = {
        "exact h": known.entropy if math.isnan(known.lyapunov_exponent) else math.nan,
        "h_R": known.reverse_entropy,
        "e_p": known.entropy_production,
        "orbit's own Lyapunov exponent": known.lyapunov_exponent,
        "published": known.published_entropy,
    }
    shown = (
        f"{name} {unit.show(value, digits=4)}"
        for name, value in values.items()
        if not math.isnan(value)
    )
    return f"{', '.join(shown)} ({unit}/symbol)"


def result_text(result: Analysis, units: str, details: bool) -> str:
    """What a result prints as."""
    warnings = (caveat_line(each) for each in result.warnings if not each.is_note)
    return "\n\n".join([summarize(result, Unit.named(units), details), *warnings])


def summarize(result: Analysis, unit: Unit, details: bool) -> str:
    """The input and what was found, in about a dozen lines unless the ``details`` are wanted."""
    source, (verdict, size, guess, why) = result.input, answer_of(result, unit, names_origin=False)
    lines = [
        f"{source.name}: {source.format}, {describe_input(source)}",
        *(describe_content(source, 24) if details else filter(None, ["; ".join(source.notes)])),
        *(each.problem for each in result.warnings if each.code == NEAR_COPIES),
        "",
        *filter(None, [verdict, size, guess, why, entropy_sentence(result, unit)]),
        *replication_sentences(result, unit),
        "",
        "By recurrence times: ĥ {}, ĥ_R {}, ê_p {} {}.".format(*unit.show_rates(result), unit),
        *(_details(result, unit) if details else []),
    ]
    return "\n".join(map(printable, lines))


def _details(result: Analysis, unit: Unit) -> list[str]:
    settings, contrast = result.settings, partial(result_cells.contrast, result)
    return [
        *filter(None, [further_sentence(result, unit)]),
        "",
        *(align(result_cells.guess_cells(result)) if result.guessing else []),
        "",
        f"Where the arrow lies. {result_cells.arrow_remark(result)}",
        *(
            f"{name:>6} {share:4.0%}  {'; '.join(map(contrast, words))}".rstrip()
            for name, share, words in result_cells.arrow_rows(result)
        ),
        *filter(None, [genomes_sentence(result, unit)]),
        *(["", *align(class_cells(result, unit))] if result.classes else []),
        "",
        *align(result_cells.cross_check_cells(result, unit)),
        "",
        *align(result_cells.fit_cells(result, unit)),
        f"{settings.samples:,} words, {settings.scheme} times censored at "
        f"{settings.censor_time:,}, {settings.reversal} reversal, {settings.fit} fit, "
        f"seed {settings.seed}",
        *(caveat_line(each) for each in result.warnings if each.is_note),
    ]
