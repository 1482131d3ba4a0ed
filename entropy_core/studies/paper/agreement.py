"""How the paper's tables came out at its own size, which takes too long to redo for a visitor.

benchmarks/paper.py writes the file.
"""

import csv
from pathlib import Path
from typing import NamedTuple

TABLE = Path(__file__).with_name("agreement.csv")


class Recorded(NamedTuple):
    table: str
    case: str
    printed: str
    ours: str
    tolerance: str
    agrees: str
    remark: str


def recorded_rows() -> list[Recorded]:
    lines = csv.reader(TABLE.read_text(encoding="utf-8").splitlines()[1:])
    return [Recorded(*line) for line in lines]
