import io
import tracemalloc

import numpy as np
import pytest

import entropy_core as ec
from pages.parts.server import cache
from pages.parts.server.sized_cache import SizedCache


def test_least_recently_used_values_go_when_the_bytes_run_out():
    kept = SizedCache(250_000)
    for key in "abac":
        if kept.get(key) is None:
            kept.put(key, np.zeros(100_000, np.uint8))
    assert [kept.get(key) is not None for key in "abc"] == [True, False, True]
    kept.put("huge", bytes(10**6))
    assert [kept.get(key) is not None for key in ("a", "c", "huge")] == [False, False, True]
    kept.drop("huge")
    assert kept.nbytes == 0


@pytest.mark.slow
def test_the_count_is_near_the_true_memory_with_a_shared_sequence_counted_once():
    ec.analyze(ec.load_example("lambda"))
    kept = SizedCache(10**9)
    tracemalloc.start()
    sequence = ec.load_example("chr20")
    for seed in range(3):
        kept.put(seed, ec.measure_recurrences(sequence, rng=seed))
    kept.put("window", sequence.window(1, 4_000_000))
    kept.put("result", ec.analyze(sequence))
    used = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert kept.nbytes == pytest.approx(used, rel=0.15)


def test_record_names_are_counted_once():
    reads = ec.read_sequence(io.BytesIO(b"".join(b">r%d\nACGTAC\n" % n for n in range(20_000))))
    kept = SizedCache(10**9)
    kept.put("whole", reads)
    alone = kept.nbytes
    for record in range(1, 21):
        kept.put(record, (reads.window(1, 6, record), ec.measure_recurrences(reads, samples=9)))
    assert kept.nbytes < 4 * alone


def test_a_visitors_data_go_some_time_after_they_do(monkeypatch):
    visits = {name: cache._Visit(f"session {name}", 0) for name in ("left", "here")}
    monkeypatch.setattr(cache, "_visits", visits)
    monkeypatch.setattr(cache, "UPLOADS", SizedCache(10**6))
    for name in ("left", "here", None):
        cache.UPLOADS.put((name, "file"), b"ACGT")

    def remaining(now):
        cache.forget_departed("session here".__eq__, now)
        return [name for name in ("left", "here", None) if cache.UPLOADS.get((name, "file"))]

    assert remaining(100) == ["left", "here", None]
    assert remaining(200) == ["here", None]
