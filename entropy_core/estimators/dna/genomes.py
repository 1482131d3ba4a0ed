"""The sizes of known sequences, read backwards. ``benchmarks.genomes`` computes them."""

import csv
from functools import cache
from pathlib import Path

TABLE = Path(__file__).with_name("genomes.csv")


@cache
def known_sizes() -> dict[str, dict[str, float]]:
    """By group, and then by name."""
    groups: dict[str, dict[str, float]] = {}
    for row in csv.DictReader(TABLE.read_text(encoding="utf-8").splitlines()):
        groups.setdefault(row["group"], {})[row["sequence"]] = float(row["size"])
    return groups
