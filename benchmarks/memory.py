"""Peak memory of the command, on Linux or macOS: python -m benchmarks.memory FILE..."""

import json
import os
import subprocess
import sys
import time

from benchmarks.timing import print_table


def measure(path: str) -> list[str]:
    start = time.perf_counter()
    command = [sys.executable, "-m", "entropy_core", "analyze", path, "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        symbols = json.load(process.stdout)["input"]["symbols"]
        usage = os.wait4(process.pid, 0)[2]
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    elapsed = time.perf_counter() - start
    return [os.path.basename(path), f"{symbols:,}", f"{elapsed:.1f} s", f"{peak / 1e6:.0f} MB"]


if __name__ == "__main__":
    print_table(["File", "Symbols", "Time", "Peak memory"], list(map(measure, sys.argv[1:])))
