import contextlib
import csv
import gzip
import os
import signal
import socket
import subprocess
import sys
import time
import tracemalloc
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

import entropy_core as ec
from entropy_core.cli import main
from entropy_core.readers.files import read_with
from entropy_core.readers.options import ReadOptions
from entropy_core.settings import Settings
from entropy_core.studies.batch.feeder import Feeder
from entropy_core.studies.batch.jobs import Recipe, run_job
from entropy_core.studies.batch.ledger import open_ledger
from entropy_core.studies.batch.workers import Workers, local_workers
from tests.readers.test_formats import FIRST, SAMPLES

COMMAND = [sys.executable, "-m", "entropy_core", "batch"]


def record(name, size, seed):
    letters = np.frombuffer(b"ACGT", np.uint8)[np.random.default_rng(seed).integers(4, size=size)]
    return f">{name}\n{letters.tobytes().decode()}\n"


def rows_of(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def batch(output, *arguments):
    return main(["batch", *map(str, arguments), "--output", str(output)])


def await_rows(path, count, process):
    while not path.exists() or path.read_bytes().count(b"\n") <= count:
        assert process.poll() is None, "no rows came"
        time.sleep(0.01)


@pytest.fixture
def in_this_process(monkeypatch):
    """For tests of the rows alone, which need not wait for workers to start."""
    with ThreadPoolExecutor(1) as pool:
        workers = Workers(partial(pool.submit, run_job), lambda: 1, share_files=True)
        monkeypatch.setattr(
            "entropy_core.cli.batch.local_workers", lambda _: contextlib.nullcontext(workers)
        )
        yield


@pytest.fixture(scope="module")
def genome(tmp_path_factory):
    """A file of 24 records, and its CSV from one local worker."""
    folder = tmp_path_factory.mktemp("genome")
    path = folder / "genome.fa"
    path.write_text("".join(record(f"c{number}", 60_000, number) for number in range(24)))
    assert batch(folder / "out.csv", path, "--per-record", "--jobs", 1) == 0
    return path, (folder / "out.csv").read_bytes()


@pytest.mark.slow
def test_rows_are_the_librarys_whatever_the_order_and_a_bad_file_gets_its_error(tmp_path):
    files = [tmp_path / name for name in ("a.fa", "b.fa.gz", "empty.fa", "missing.fa")]
    files[0].write_text(record("a", 30_000, 1))
    files[1].write_bytes(gzip.compress(record("b", 9_000, 2).encode()))
    files[2].write_text("")
    flags = "--samples", 900, "--seed", 4, "--reversal", "complement"
    assert batch(tmp_path / "one.csv", *files, *flags, "--jobs", 1) == 1
    assert batch(tmp_path / "two.csv", *files[::-1], *flags, "--jobs", 2) == 1
    assert (tmp_path / "one.csv").read_bytes() == (tmp_path / "two.csv").read_bytes()
    rows = rows_of(tmp_path / "one.csv")
    for row, file in zip(rows, files[:2], strict=False):
        result = ec.analyze(ec.read_sequence(file), samples=900, rng=4, reversal="complement")
        assert float(row["entropy_production"]) == result.entropy_production
        assert (float(row["pvalue"]), row["checksum"]) == (result.test.pvalue, result.input.sha256)
        assert not row["error"]
    assert "empty" in rows[2]["error"]
    assert "No such file" in rows[3]["error"]


@pytest.mark.usefixtures("in_this_process")
def test_a_rerun_redoes_only_what_changed(tmp_path, capsys):
    path, other, output = tmp_path / "g.fa", tmp_path / "other.fa", tmp_path / "out.csv"
    kept = record("=1+1", 5_000, 1) + ">gap\nNNNN\n"
    path.write_text(kept + record("b", 5_000, 2) + record("gone", 5_000, 3))
    other.write_text(record("o", 5_000, 4))
    assert batch(output, path, other, "--per-record", "--jobs", 1) == 1
    path.write_text(kept + record("b", 5_000, 5))
    assert batch(output, path, output, "--per-record", "--jobs", 1) == 1
    assert "1 analysed, 1 unchanged and skipped, 1 failed, 1 kept" in capsys.readouterr().err
    rows = rows_of(output)
    assert [row["record"] for row in rows] == ["'=1+1", "gap", "b", "o"]
    expected = ec.analyze(ec.read_sequence(path, records="b"))
    assert float(rows[2]["entropy"]) == expected.forward.entropy
    assert batch(output, other, "--per-record", "--jobs", 1, "--length", 3) == 0
    assert rows_of(output)[3]["forward_length"] == "3"
    before = output.read_bytes()
    assert batch(output, other, "--per-record", "--length", 999) == 2
    assert output.read_bytes() == before


@pytest.mark.usefixtures("in_this_process")
def test_a_mistake_costs_no_finished_row_but_changed_input_outdates_it(tmp_path):
    path, output = tmp_path / "g.fa", tmp_path / "out.csv"
    path.write_text(record("a", 5_000, 1))
    assert batch(output, path, "--jobs", 1) == 0
    finished = output.read_bytes()
    output.write_bytes(finished.rstrip())  # as some editors save it
    assert batch(output, path, "--jobs", 1, "--record", "typo") == 1
    assert [bool(row["error"]) for row in rows_of(output)] == [False, True]
    assert batch(output, path) == 0
    assert output.read_bytes() == finished
    path.write_text("")
    assert batch(output, path, "--jobs", 1) == 1
    assert [bool(row["error"]) for row in rows_of(output)] == [True]
    assert sorted(each.name for each in tmp_path.iterdir()) == ["g.fa", "out.csv"]


def test_two_batches_cannot_share_an_output(tmp_path, capsys):
    with open_ledger(str(tmp_path / "out.csv")):
        assert batch(tmp_path / "out.csv", "any.fa") == 1
    assert "Another batch" in capsys.readouterr().err


class Deadly:
    """Ends the process that unpickles it, as running out of memory would."""

    def __reduce__(self):
        return os._exit, (1,)


@pytest.mark.slow
def test_a_job_that_kills_its_worker_fails_alone(tmp_path):
    path, rows = tmp_path / "g.fa", []
    path.write_text("".join(record(name, 2_000, 1) for name in ("a", "deadly", "b", "c")))
    with open_ledger(str(tmp_path / "out.csv")) as ledger, local_workers(1) as workers:

        def submit(job):
            return workers.submit(
                job._replace(content=Deadly()) if job.label.record == "deadly" else job
            )

        recipe = Recipe(ReadOptions(), Settings(), per_record=True)
        Feeder(recipe, workers._replace(submit=submit), ledger, rows.append).run([str(path)])
    assert len(rows) == 4
    assert [row.label.record for row in rows if row.error] == ["deadly"]


@pytest.mark.usefixtures("in_this_process")
@pytest.mark.parametrize(
    ("name", "damage", "cause"),
    [
        ("FASTA", lambda text: text.replace("\n", "\n%", 1), "'%'"),
        ("FASTQ", lambda text: text.replace(FIRST[:9], "ACGT%ACGT"), "'%'"),
        ("GenBank", lambda text: text.replace(" 250 ", " 251 "), "declares 251"),
        ("GenBank", lambda text: text.replace("//\n", "", 1), "cut off"),
        ("EMBL", lambda text: text.replace(FIRST, ""), "no sequence"),
        ("Clustal", lambda text: text.replace(FIRST[:9], "ACGT%ACGT"), "'%'"),
    ],
)
def test_a_bad_record_costs_only_its_own_row(tmp_path, name, damage, cause):
    path, output = tmp_path / "in", tmp_path / "out.csv"
    path.write_text(damage(SAMPLES[name]))
    assert batch(output, path, "--per-record") == 1
    bad, good = rows_of(output)
    assert (bad["record"], good["record"], good["symbols"]) == ("one", "two", "130")
    assert cause in bad["error"]


@pytest.mark.usefixtures("in_this_process")
def test_patterns_are_expanded_where_the_shell_does_not(tmp_path):
    for name in ("a.fa", "b.fa", "[a].txt"):
        (tmp_path / name).write_text(record("a", 999, 1))
    assert (
        batch(tmp_path / "out.csv", *(tmp_path / each for each in ("*.fa", "[a].txt", "*.gb"))) == 1
    )
    found = {
        os.path.basename(row["file"]): bool(row["error"]) for row in rows_of(tmp_path / "out.csv")
    }
    assert found == {"a.fa": False, "b.fa": False, "[a].txt": False, "*.gb": True}


def test_windows_gets_at_most_61_workers_and_a_closed_lock_to_remove(tmp_path, monkeypatch):
    opened, unlink, open_ = [], Path.unlink, Path.open

    def remove_if_closed(path, **more):
        if any(file.name == str(path) and not file.closed for file in opened):
            raise PermissionError
        unlink(path, **more)

    for module in ("ledger", "workers"):
        monkeypatch.setattr(
            f"entropy_core.studies.batch.{module}.sys", SimpleNamespace(platform="win32")
        )
    monkeypatch.setattr(
        Path, "open", lambda *given, **more: opened.append(open_(*given, **more)) or opened[-1]
    )
    monkeypatch.setattr(Path, "unlink", remove_if_closed)
    with open_ledger(str(tmp_path / "out.csv")), local_workers(128) as workers:
        assert workers.capacity() == 61
    assert os.listdir(tmp_path) == ["out.csv"]


def test_a_job_that_dask_gave_up_is_not_sent_again(tmp_path):
    path, rows, sent = tmp_path / "g.fa", [], []
    path.write_text(record("a", 999, 1))

    def submit(job):
        sent.append(future := Future())
        future.set_exception(MemoryError())
        return future

    workers = Workers(submit, lambda: 2, share_files=False, retry_by_themselves=True)
    with open_ledger(str(tmp_path / "out.csv")) as ledger:
        recipe = Recipe(ReadOptions(), Settings(), per_record=False)
        Feeder(recipe, workers, ledger, rows.append).run([str(path)])
    assert (len(sent), [bool(row.error) for row in rows]) == (1, [True])


@pytest.mark.parametrize("content", [b"file,notes\nx,precious\n", b"\xff\xfe\x00", b"no line end"])
def test_a_foreign_file_is_left_alone(tmp_path, capsys, content):
    (tmp_path / "out.csv").write_bytes(content)
    assert batch(tmp_path / "out.csv", "any.fa") == 1
    assert "left as it is" in capsys.readouterr().err
    assert (tmp_path / "out.csv").read_bytes() == content


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
@pytest.mark.slow
def test_finished_rows_survive_an_interruption(genome, tmp_path, capsys, how):
    path, expected = genome
    output = tmp_path / "out.csv"
    command = [*COMMAND, path, "--per-record", "--jobs", "1", "-o", output]
    # A test run in the background would hand down its deafness to Ctrl+C.
    listen = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(command, stderr=subprocess.PIPE, preexec_fn=listen) as process:
        await_rows(output, 3, process)
        process.send_signal(how)
        # The pipe closes only once the worker has gone too.
        assert b"Traceback" not in process.communicate(timeout=60)[1]
    done = len(rows_of(output))
    assert 3 <= done < 24
    with output.open("ab") as file:
        file.write(b'cut,off,"in the mid')
    assert batch(output, path, "--per-record", "--jobs", 2) == 0
    assert f"{24 - done} analysed, {done} unchanged" in capsys.readouterr().err
    assert output.read_bytes() == expected


def test_records_are_read_one_at_a_time_each_under_the_limit(tmp_path, monkeypatch):
    monkeypatch.setenv("TIMEARROW_MAX_SYMBOLS", "1500000")
    path, sizes = tmp_path / "big.fa", []
    path.write_text(record("c", 1_000_000, 0) * 60)
    tracemalloc.start()
    last = read_with(path, ReadOptions(), each_record=lambda each: sizes.append(len(each)))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert [*sizes, len(last)] == [1_000_000] * 60
    assert peak < path.stat().st_size / 3


@contextlib.contextmanager
def cluster(folder):
    """A real scheduler and two workers on loopback, none of which sees the input's folder."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    address = f"tcp://127.0.0.1:{port}"
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    worker = ["dask_worker", address, "--no-nanny", "--nthreads", "1", "--local-directory", folder]
    processes = [
        subprocess.Popen(
            [sys.executable, "-m", f"distributed.cli.{module}", *flags, *local],
            cwd=folder,
            stderr=subprocess.DEVNULL,
        )
        for module, *flags in (["dask_scheduler", "--port", str(port)], worker, worker)
    ]
    try:
        from distributed import Client

        with Client(address, timeout=60, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=60)
        yield address, processes
    finally:
        for process in processes:
            process.kill()
            process.wait()


@pytest.mark.slow
def test_dask_gives_the_same_rows_though_a_worker_and_then_the_scheduler_is_killed(
    genome, tmp_path
):
    path, expected = genome
    with cluster(tmp_path) as (address, (scheduler, worker, _)):

        def run_killing(victim, output):
            command = [*COMMAND, path, "--per-record", "--scheduler", address, "-o", output]
            with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
                await_rows(output, 4, process)
                victim.kill()
                assert len(rows_of(output)) < 24
                said = process.communicate(timeout=120)[1]
            assert "Traceback" not in said, said
            return process.returncode, said

        assert run_killing(worker, tmp_path / "first.csv")[0] == 0
        assert (tmp_path / "first.csv").read_bytes() == expected

        whole = [path.name, "--scheduler", address, "--record", "c1", "-o", tmp_path / "whole.csv"]
        subprocess.run([*COMMAND, *whole], cwd=path.parent, check=True)
        assert (
            rows_of(tmp_path / "whole.csv")[0]["entropy"]
            == (rows_of(tmp_path / "first.csv")[1]["entropy"])
        )

        status, said = run_killing(scheduler, tmp_path / "second.csv")
        assert status == 1
        assert "has gone" in said
        assert not any(row["error"] for row in rows_of(tmp_path / "second.csv"))


@pytest.mark.slow
@pytest.mark.parametrize("release", ["0.2", "0.3"])
def test_a_batch_of_a_later_release_is_extended(tmp_path, release):
    saved = Path(__file__).parents[1] / f"saved/batch-1-release-{release}.csv"
    output = tmp_path / "o.csv"
    output.write_bytes(saved.read_bytes())
    (tmp_path / "new.fa").write_text(record("a", 2_000, 1))
    assert main(["batch", str(tmp_path / "new.fa"), "--jobs", "1", "--output", str(output)]) == 0
    before, after = rows_of(saved), rows_of(output)
    assert len(after) == len(before) + 1
    assert all(any(old.items() <= row.items() for row in after) for old in before)


def test_a_rerun_sees_values_that_changed_within_their_bins(tmp_path):
    path, output = tmp_path / "signal.txt", tmp_path / "out.csv"
    values, sizes = np.random.default_rng(0).normal(size=2_000), []
    order = np.argsort(values)
    for _ in range(2):
        np.savetxt(path, values)
        assert batch(output, path, "--per-record", "--jobs", 1) == 0
        sizes.append(rows_of(output)[0]["size_value"] + rows_of(output)[0]["pvalue"])
        values[order[:400]] = values[order[:400]][::-1]  # all in the lowest quartile
    assert sizes[0] != sizes[1]
