import csv
from xml.etree import ElementTree

import numpy as np
import pytest

import entropy_core as ec
from entropy_core.cli import main
from entropy_core.models import OFFERS
from entropy_core.output.charts.model_pictures import model_picture


def default_model(offer):
    return offer.build(**{each.name: each.default for each in offer.parameters})


def spelled(sequence):
    return [sequence.alphabet[code] for code in sequence.symbols]


@pytest.mark.parametrize("name", OFFERS)
def test_what_is_written_reads_back(name, tmp_path):
    path = str(tmp_path / "out.gz")
    assert main(["simulate", name, "--size", "1001", "--seed", "4", "--output", path]) == 0
    assert spelled(ec.read_sequence(path)) == spelled(
        default_model(OFFERS[name]).sample(1001, rng=4)
    )


def test_many_states_read_back_from_standard_output(tmp_path, capsysbinary):
    assert main(["simulate", "markov", "--size", "999", "--matrix", ("1/12 " * 12 + ";") * 12]) == 0
    (tmp_path / "out").write_bytes(capsysbinary.readouterr().out)
    expected = ec.models.MarkovChain(np.full((12, 12), 1 / 12)).sample(999)
    assert spelled(ec.read_sequence(tmp_path / "out")) == spelled(expected)


@pytest.mark.parametrize("name", OFFERS)
def test_each_model_has_a_picture(name):
    drawing = ElementTree.fromstring(model_picture(default_model(OFFERS[name])))
    assert len(drawing.findall("{*}polyline")) >= 3


def test_an_unwritable_place_is_named(tmp_path, capsys):
    assert main(["simulate", "lorenz", "--size", "9", "-o", str(tmp_path / "no" / "x")]) == 1
    assert "Cannot write" in capsys.readouterr().err


def test_reproduce_writes_pages_and_data(tmp_path):
    assert main(["reproduce", "--only", "figure-4", "figure-5", "--output", str(tmp_path)]) == 0
    assert "Figure 5" in (tmp_path / "index.html").read_text(encoding="utf-8")
    with open(tmp_path / "figure-4.csv", encoding="utf-8-sig") as table:
        at_half = [float(row["y"]) for row in csv.DictReader(table) if row["x"] == "0.5"]
    assert at_half == pytest.approx([np.log(2), np.log(2), 0])
    assert main(["reproduce", "--only", "figure-99", "--output", str(tmp_path)]) == 2
