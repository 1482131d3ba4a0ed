import json
import os
import subprocess
import sys

import pytest

import entropy_core as ec
from entropy_core.cli import main
from entropy_core.examples import EXAMPLES

PHAGE = str(EXAMPLES["lambda"].path)


def test_json_is_the_librarys_result(capsys):
    flags = "--scheme return --samples 900 --length 6 --censor-time 5000 --fit mle --seed 3"
    assert main(["analyze", PHAGE, "--json", *flags.split()]) == 0
    result = ec.analyze(
        ec.read_sequence(PHAGE),
        scheme="return",
        samples=900,
        length=6,
        censor_time=5000,
        fit="mle",
        rng=3,
    )
    assert json.loads(capsys.readouterr().out) == result.to_dict()


def test_summary_tells_what_was_skipped_and_warns_on_standard_error(tmp_path, capsys):
    path = tmp_path / "short.fa"
    path.write_text(">a\n" + "ACGGTCATTG" * 9 + "NNNR\n>b\nACGTTGCA\n")
    assert main(["analyze", str(path)]) == 0
    printed = capsys.readouterr()
    assert "98 symbols, 2 records, 4 skipped (N: 3, other ambiguity codes: 1)" in printed.out
    assert "Warning" in printed.err
    assert "Warning" not in printed.out


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        (["analyze", "absent.fa"], 1, "Cannot open"),
        (["analyze", PHAGE, "--length", "999"], 2, "from 1 to 256"),
        (["analyze", PHAGE, "--censor-time", "99999"], 2, "24,251"),
        (["--port", "0"], 2, "--port is 0"),
    ],
)
def test_exit_status_and_message(arguments, status, cause, capsys):
    assert main(arguments) == status
    printed = capsys.readouterr()
    assert cause in printed.err
    assert not printed.out


def test_reading_flags(tmp_path, capsys):
    assert (
        main(["analyze", PHAGE, "--record", "NC_001416", "--region", "1,001-5,000", "--json"]) == 0
    )
    assert json.loads(capsys.readouterr().out)["input"]["symbols"] == 4000
    table = tmp_path / "table.csv"
    table.write_text("a,b\n" + "".join(f"{n * n % 17},{n * n % 13}\n" for n in range(99)))
    assert main(["analyze", str(table)]) == 1
    assert "Use --column" in capsys.readouterr().err
    assert main(["analyze", str(table), "--column", "b", "--symbolize", "updown"]) == 0
    assert "symbols by updown" in capsys.readouterr().out


@pytest.mark.slow
def test_a_pipe_in_and_an_ascii_terminal_out():
    finished = subprocess.run(
        [sys.executable, "-m", "entropy_core", "analyze", "-", "--length", "99"],
        input=EXAMPLES["lambda"].path.read_bytes(),
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "ascii"},
        check=True,
    )
    assert b"48,502 symbols" in finished.stdout
    assert b"Shorten l, or raise T_c" in finished.stderr
    assert b"\\u" not in finished.stdout + finished.stderr
