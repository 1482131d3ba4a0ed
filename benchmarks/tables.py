"""Dated tables, read and binned, beside pandas: python -m benchmarks.tables [ROWS...]"""

import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

import entropy_core as ec
from benchmarks.timing import print_table, seconds

STYLES = {
    "ISO": (None, 1),
    "ISO, newest first": (None, -1),
    "month first": ("%m/%d/%Y %H:%M:%S", 1),
}
PEAK = (
    "import sys, entropy_core as ec; ec.read_sequence(sys.argv[1]);"
    "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
)


def measure(path: Path, rows: int, style: str) -> list[str]:
    pattern, way = STYLES[style]
    moments = pd.date_range("2000-01-01", periods=rows, freq="min")[::way]
    values = np.random.default_rng(0).normal(100, 9, rows).round(4)
    pd.DataFrame({"date": moments, "value": values}).to_csv(path, index=False, date_format=pattern)
    pairs = [
        (
            seconds(lambda: ec.read_sequence(path)),
            seconds(lambda: pd.read_csv(path, parse_dates=["date"])),
        )
        for _ in range(3)
    ]
    ours, theirs = map(statistics.median, zip(*pairs, strict=True))
    peak = int(subprocess.check_output([sys.executable, "-c", PEAK, path])) / 1000
    times = [f"{ours:.1f} s", f"{theirs:.1f} s", f"{ours / theirs:.2f}"]
    return [style, f"{rows:,}", *times, f"{peak:,.0f} MB"]


def main(sizes: list[int]) -> None:
    cases = [(sizes[0], style) for style in STYLES] + [(rows, "ISO") for rows in sizes[1:]]
    with tempfile.TemporaryDirectory() as folder:
        table = [measure(Path(folder) / "table.csv", *case) for case in cases]
    print_table(["Dates", "Rows", "Ours", "pandas", "Ratio", "Our peak memory"], table)


if __name__ == "__main__":
    main(list(map(int, sys.argv[1:])) or [2_000_000, 20_000_000])
