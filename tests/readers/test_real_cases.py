"""Inputs in the shapes that people's files have, each with its right outcome."""

import csv
import re
import shlex

import entropy_core as ec
from entropy_core.cli import main
from entropy_core.cli.input_flags import read_input


def outcome(folder, case, capsys, monkeypatch):
    """The exit status, all that was printed, and the sequence that was read."""
    read = [None]
    monkeypatch.setattr(
        "entropy_core.cli.analyze.read_input",
        lambda options: read.append(read_input(options)) or read[-1],
    )
    status = main(["analyze", str(folder / case["file"]), *shlex.split(case["options"])])
    printed = capsys.readouterr()
    return status, printed.out.partition(": ")[2] + printed.err, read[-1]


def test_every_case_has_its_right_outcome(real_data, capsys, monkeypatch):
    folder = real_data / "cases"
    with open(folder / "cases.tsv") as table:
        cases = list(csv.DictReader(table, delimiter="\t"))
    assert len(cases) >= 31
    for case in cases:
        status, said, sequence = outcome(folder, case, capsys, monkeypatch)
        kind, wanted = re.fullmatch(r"(equal|warns |refused naming |)(.*)", case["right"]).groups()
        assert status == (kind == "refused naming "), (case["file"], said)
        if kind == "equal":
            twin = ec.read_sequence(folder / case["twin"])
            assert sequence.symbols.tolist() == twin.symbols.tolist(), case["file"]
            assert sequence.breaks.tolist() == twin.breaks.tolist(), case["file"]
        else:
            assert wanted in said.replace(",", ""), (case["file"], said)
