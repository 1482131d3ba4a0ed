"""Memory of a batch on a large genome: python -m benchmarks.batch CHROMOSOME COPIES

The genome is that many copies of a gzipped FASTA file, and passes through a pipe.
"""

import gzip
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from threading import Thread

import psutil

from benchmarks.timing import print_table


def main(chromosome: str, copies: int) -> None:
    content, peak = gzip.decompress(Path(chromosome).read_bytes()), 0
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "entropy_core", "batch", "/dev/stdin", "--per-record"]
        start = time.perf_counter()
        batch = psutil.Popen([*command, "-o", f"{folder}/out.csv"], stdin=subprocess.PIPE)

        def feed() -> None:
            with batch.stdin as pipe:
                pipe.writelines([content] * copies)

        Thread(target=feed).start()
        while batch.poll() is None:
            with suppress(psutil.Error):
                family = [batch, *batch.children(recursive=True)]
                peak = max(peak, sum(each.memory_info().rss for each in family))
            time.sleep(0.05)
    assert batch.returncode == 0
    row = [
        f"{len(content) * copies / 1e9:.1f} GB",
        f"{time.perf_counter() - start:.0f} s",
        f"{peak / 1e6:,.0f} MB",
    ]
    print_table(["Genome", "Time", "Peak memory, workers included"], [row])


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
