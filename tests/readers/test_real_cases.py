"""Inputs in the shapes that people's files have, each with its right outcome."""

import csv
import re
import shlex

import pytest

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


@pytest.mark.parametrize("name", ["cases", "cases_2"])
@pytest.mark.slow
def test_every_case_has_its_right_outcome(real_data, name, capsys, monkeypatch):
    folder = real_data / name
    monkeypatch.chdir(folder)
    with open(folder / "cases.tsv") as table:
        cases = list(csv.DictReader(table, delimiter="\t"))
    assert len(cases) >= 31
    faults = [each["file"] for each in cases if not holds(folder, each, capsys, monkeypatch)]
    assert not faults


def holds(folder, case, capsys, monkeypatch):
    status, said, sequence = outcome(folder, case, capsys, monkeypatch)
    right = case["right"].split(", or ")[-1 if status else 0]
    kind, wanted = re.fullmatch(r"(equal|warns |refused naming |no arrow|)(.*)", right).groups()
    if status != (kind == "refused naming "):
        return False
    if kind == "equal":
        twin = ec.read_sequence(folder / case["twin"])
        found, due = ((each.symbols.tolist(), each.breaks.tolist()) for each in (sequence, twin))
        return found == due
    return "Irreversible" not in said if kind == "no arrow" else wanted in said.replace(",", "")
