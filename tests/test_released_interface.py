"""What docs/reference.md promised in release 0.1.0. It changes only to correct a wrong result."""

import csv
import inspect
import io
import json
import math
import re
import shutil
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

import entropy_core as ec
from entropy_core import models
from entropy_core.cli import main

ROOT = Path(__file__).parents[1]
SAVED = ROOT / "tests/saved"
ANY = object()
SAMPLING = {"scheme": "waiting", "samples": 20_000, "reversal": "time", "rng": 0, "progress": ANY}
FITTING = SAMPLING | {"length": None, "fit": "paper"}
READING = dict.fromkeys(
    ["name", "format", "letters", "member", "region", "column", "symbolize", "missing", "decimal"]
)

# Positional arguments in their order, and keywords with their defaults.
CALLS = [
    (
        ec.read_sequence,
        "source",
        READING | {"records": (), "skip_lowercase": False, "progress": ANY},
    ),
    (ec.fetch_sequence, "accession", {"region": None, "progress": ANY}),
    (ec.load_example, "name", {}),
    (ec.SymbolSequence, "symbols alphabet breaks", {"time_mirror": None}),
    (ec.SymbolSequence.window, "self start end record", {"record": None}),
    (ec.measure_recurrences, "sequence", SAMPLING),
    (ec.Recurrences.times, "self length direction", {"direction": "forward"}),
    (ec.analyze, "sequence", FITTING | {"censor_time": None, "order": None}),
    (ec.Result.summary, "self", {"units": "nats"}),
    (ec.figures, "result", {"units": "nats"}),
    (ec.scan, "sequence", FITTING | {"window": ANY, "step": None, "fdr": 0.05}),
    (
        ec.independent_times,
        "chain",
        {"length": ANY, "censoring_entropy": ANY, "scheme": "return", "direction": "forward"}
        | {"samples": 5_000, "rng": 0, "progress": ANY},
    ),
    (models.ThreeStateChain, "q step", {"q": 0.6, "step": 1}),
    (models.MarkovChain, "matrix", {}),
    (models.LorenzMap, "", {}),
    (models.LogisticMap, "a", {"a": 3.8}),
    (models.MannevillePomeauMap, "z", {"z": 1.5}),
    (models.ThreeStateChain.sample, "self size rng", {"rng": 0}),
    (models.MarkovChain.sample, "self size rng", {"rng": 0}),
    (models.LorenzMap.sample, "self size rng", {"rng": 0}),
]

ESTIMATE = (
    "length entropy standard_error sigma uncensored_fraction censoring_entropy words uncensored "
    "lower_bound"
)
RATES = "entropy reverse_entropy entropy_production"
INPUT = (
    "name format sha256 records symbols breaks skipped skipped_by_reason counts first_symbols "
    "notes options"
)
RESULT_KEYS = {
    "": "entropy_production entropy_production_standard_error entropy_production_lower_bound",
    "input": INPUT,
    "settings": "scheme samples length censor_time reversal fit seed order",
    **dict.fromkeys(["forward", "reverse", "curve.forward.0", "curve.reverse.0"], ESTIMATE),
    "test": "pvalue verdict length lower_bound",
    "best": "method order bound",
    **{f"best.{rate}": "value low high" for rate in RATES.split()},
    **{f"cross_checks.{each}": RATES for each in ("match_length", "markov", "markov_orders.0")},
    "drivers.0": "word reversal count reversal_count share",
    "warnings.0": "code message",
}
WINDOW = (
    "record start end entropy reverse_entropy entropy_production "
    "entropy_production_standard_error pvalue qvalue significant gc_content gc_skew symbols "
    "length record_number"
)
SCAN_KEYS = {
    "": "left_out warnings",
    "input": INPUT,
    "settings": "window step length scheme samples reversal fit seed fdr",
    "windows.0": WINDOW,
}


def run(capsys, command):
    assert main(command.split()) == 0
    return capsys.readouterr().out


def rows_of(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def expect_keys(found, document, keys):
    """Each is in the JSON, and is an attribute with the same value."""
    assert (document["schema"], document["version"]) == (1, ec.__version__)
    for path, names in keys.items():
        for name in names.split():
            entry, attribute = document, found
            for step in filter(None, [*path.split("."), name]):
                entry = entry[int(step) if step == "0" else step]
                attribute = attribute[0] if step == "0" else getattr(attribute, step)
            if isinstance(attribute, float):
                assert entry == (attribute if math.isfinite(attribute) else None), (path, name)
            elif isinstance(attribute, str | int):
                assert entry == attribute, (path, name)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(SAVED / "signal.csv", tmp_path)
    letters = "".join(np.random.default_rng(0).choice(list("ACGTacgt"), 3_000))
    (tmp_path / "dna.fa").write_text(f">a\n{letters}\n>b\n{letters[:999]}\n>c\nACGT\n")
    return tmp_path


@pytest.mark.parametrize(("function", "positional", "keywords"), CALLS)
def test_arguments(function, positional, keywords):
    parameters = inspect.signature(function).parameters
    leading = [name for name, each in parameters.items() if each.kind is each.POSITIONAL_OR_KEYWORD]
    assert leading[: len(positional.split())] == positional.split()
    for name, default in keywords.items():
        assert default is ANY or parameters[name].default == default, name
        assert name in parameters
    inspect.signature(function).bind(**dict.fromkeys([*positional.split(), *keywords]))


def test_sequences_and_recurrences():
    assert issubclass(ec.InputError, ValueError)
    sequence = ec.SymbolSequence(np.array([0, 1, 1, 0]), ("d", "u"), [2], time_mirror=(1, 0))
    assert (len(sequence), sequence.counts, sequence.reference) == (4, {"d": 2, "u": 2}, None)
    assert (sequence.alphabet, sequence.breaks.tolist()) == (("d", "u"), [2])
    assert (sequence.time_mirror, sequence.window(2, 3, 1).symbols.tolist()) == ((1, 0), [1, 1])
    found = ec.measure_recurrences("abcabcabcabc", scheme="return", samples=2)
    assert isinstance(found, ec.Recurrences)
    assert (found.starts.tolist(), found.times(2, "forward").tolist()) == ([0, 3], [3, 3])
    assert [len(ec.load_example(name)) for name in ("chr20", "lambda")] == [8_192_000, 48_502]


def test_models():
    for chain in (models.ThreeStateChain(0.5, 2), models.MarkovChain([[0.5, 0.5], [0.5, 0.5]])):
        rates = chain.entropy, chain.reverse_entropy, chain.entropy_production
        assert rates == pytest.approx((math.log(2), math.log(2), 0))
        assert chain.matrix.sum(axis=1) == pytest.approx(1)
    for model in (models.LorenzMap(), models.LogisticMap(4), models.MannevillePomeauMap(1.5)):
        known = model.sample(50_000, 1).reference
        assert known.lyapunov_exponent == pytest.approx(known.published_entropy, abs=0.05)
        assert 0 < model.cut < 1


@pytest.mark.slow
def test_a_results_keys_attributes_and_views(capsys):
    result = ec.analyze(ec.load_example("lambda"), samples=30_000)
    document = json.loads(run(capsys, "analyze lambda --example --samples 30000 --json"))
    assert isinstance(result, ec.Result)
    assert document == result.to_dict()
    expect_keys(result, document, RESULT_KEYS)
    assert document["test"]["verdict"] == "irreversible"
    assert "bits" in result.summary(units="bits")
    assert f"{result.forward.entropy:.3f}" in str(result)
    assert "<table" in result._repr_html_()
    charts = {"histograms", "entropy", "uncensored", "production", "orders"}
    assert all(ec.figures(result, units="bits")[name].data for name in charts)


@pytest.mark.slow
def test_a_scans_keys_attributes_and_files(folder, capsys):
    found = ec.scan(ec.load_example("lambda"), window=20_000)
    document = json.loads(run(capsys, "scan lambda --example --window 20000 --json --csv w.csv"))
    assert document == found.to_dict()
    expect_keys(found, document, SCAN_KEYS)
    assert set(WINDOW.split()) <= rows_of("w.csv")[0].keys()
    assert [each.entropy_production for each in found.windows] == pytest.approx(
        [0.079941484, 0.042420051]
    )
    assert ec.figures(found)["record_1"].data
    for track in f"{RATES} pvalue qvalue gc_content gc_skew".split():
        run(capsys, f"scan lambda --example --window 20000 --bedgraph out --track {track}")
        *place, value = Path("out").read_text().splitlines()[1].split("\t")
        assert place == ["NC_001416.1", "0", "20000"]
        assert float(value) == pytest.approx(getattr(found.windows[0], track), rel=1e-5)


READING_FLAGS = (
    "format letters member record region skip-lowercase column symbolize missing decimal"
)
SETTING_FLAGS = "scheme samples length reversal fit seed"
FLAGS = {
    "dashboard": "port address no-browser",
    "analyze": f"{READING_FLAGS} {SETTING_FLAGS} ncbi example censor-time order units json report "
    "curves times",
    "scan": f"{READING_FLAGS} {SETTING_FLAGS} ncbi example units json window step fdr csv bedgraph "
    "track",
    "batch": f"{READING_FLAGS} {SETTING_FLAGS} censor-time output per-record jobs scheduler",
    "reproduce": "output size seed only",
    "simulate three-state": "q size seed output",
    "simulate n-step": "q step size seed output",
    "simulate markov": "matrix size seed output",
    "simulate lorenz": "size seed output",
    "simulate logistic": "a size seed output",
    "simulate manneville-pomeau": "z size seed output",
}


@pytest.mark.parametrize("command", FLAGS)
def test_flags(command, capsys):
    with pytest.raises(SystemExit, match="0"):
        main([*command.split(), "--help"])
    offered = re.findall(r"^  --([a-z-]+)", capsys.readouterr().out, re.MULTILINE)
    assert set(FLAGS[command].split()) <= set(offered)


@pytest.mark.parametrize(
    ("flags", "options"),
    [
        (
            "dna.fa --format fasta --letters dna --record a --record b --region 5-900 "
            "--skip-lowercase",
            {"format": "fasta", "letters": "dna", "records": ["a", "b"], "region": [5, 900]}
            | {"skip_lowercase": True},
        ),
        (
            "signal.csv --column b --symbolize ordinal:3 --missing -99 --decimal .",
            {"column": "b", "symbolize": "ordinal:3", "missing": "-99", "decimal": "."},
        ),
    ],
)
def test_flags_are_the_librarys_arguments(folder, capsys, flags, options):
    settings = {"scheme": "return", "samples": 90, "length": 2, "censor_time": 150, "fit": "mle"}
    spelled = " ".join(f"--{name.replace('_', '-')} {value}" for name, value in settings.items())
    document = json.loads(run(capsys, f"analyze {flags} {spelled} --order 1 --seed 3 --json"))
    sequence = ec.read_sequence(flags.split()[0], **options)
    assert document == ec.analyze(sequence, **settings, order=1, rng=3).to_dict()
    assert document["input"]["options"] == options
    assert document["settings"].items() >= (settings | {"order": 1, "seed": 3}).items()


def test_files_and_exit_statuses(folder, capsys):
    run(capsys, "analyze dna.fa --units bits --report r.html --curves c.csv --times t.csv")
    assert "bits" in Path("r.html").read_text(encoding="utf-8")
    each_way = ("entropy", "standard_error", "sigma", "uncensored_fraction")
    assert list(rows_of("c.csv")[0])[:12] == [
        *("length", "censoring_entropy"),
        *(f"{way}_{name}" for way in ("forward", "reverse") for name in each_way),
        *("entropy_production", "entropy_production_standard_error"),
    ]
    columns = ["direction", "length", "record", "position", "word", "time", "censored"]
    assert list(rows_of("t.csv")[0])[:7] == columns
    assert [main(["analyze", *each]) for each in (["absent"], ["dna.fa", "--length=0"])] == [1, 2]


@pytest.mark.parametrize(
    ("sequence", "options", "lengths", "numbers"),
    [
        (
            lambda: models.ThreeStateChain(0.7).sample(60_000, 1),
            {},
            (17, 11),
            (0.612132791, 0.923674945, 0.121376229),
        ),
        (
            lambda: models.ThreeStateChain(0.8, 3).sample(60_000, 2),
            {"scheme": "return", "samples": 2000, "fit": "mle"},
            (18, 9),
            (0.569459895, 1.221842105, 0.139534637),
        ),
        (
            lambda: models.MarkovChain([[0.9, 0.1], [0.3, 0.7]]).sample(60_000, 3),
            {"length": 12, "censor_time": 9000, "rng": 5},
            (12, 12),
            (0.356396072, 0.355590341, 0.257978381),
        ),
        (
            lambda: ec.load_example("lambda"),
            {"reversal": "complement", "rng": 2},
            (8, 8),
            (1.355383893, 1.357108466, 0.233657309),
        ),
        (
            lambda: ec.read_sequence(SAVED / "signal.csv", column=2, symbolize="ordinal:3"),
            {},
            (4, 4),
            (1.18662553, 1.221959219, 0.378647117),
        ),
    ],
)
def test_the_papers_numbers_for_fixed_seeds(sequence, options, lengths, numbers):
    result = ec.analyze(sequence(), **options)
    forward, reverse = result.forward, result.reverse
    assert (forward.length, reverse.length) == lengths
    assert (forward.entropy, reverse.entropy, forward.sigma) == pytest.approx(numbers)


def test_the_controlled_experiment_for_a_fixed_seed():
    chain = models.ThreeStateChain(0.6)
    times = ec.independent_times(chain, length=6, censoring_entropy=0.9, samples=5, rng=1)
    assert times.tolist() == [48, 121, 29, 2, 45]


@pytest.mark.slow
def test_warning_codes():
    noise = np.random.default_rng(0).integers(4, size=20_000)
    chain = models.ThreeStateChain
    pieces = ec.SymbolSequence(noise, tuple("abcd"), np.arange(0, noise.size, 5))
    twins = ec.read_sequence(io.BytesIO(b">a\n" + b"ACGGT" * 40 + b"\n>a\n" + b"ACGGT" * 40))
    results = {
        "one_way_words reversed_words_never_occur": ec.analyze(chain(1).sample(2_000)),
        "model_note": ec.analyze(models.LogisticMap(3.5).sample(2_000)),
        "never_half_censored few_distinct_words": ec.analyze("abcab" * 9_000),
        "few_symbols samples_reduced words_overlap": ec.analyze(noise[:300], scheme="return"),
        "halves_differ": ec.analyze(np.append(noise, noise % 3)),
        "long_repeats": ec.analyze(np.append(noise, noise[:3000])),
        "far_from_half_censored no_standard_error": ec.analyze(noise, length=2, samples=40),
        "estimators_disagree": ec.analyze(chain(0.8, 8).sample(500_000)),
        "words_meet_breaks": ec.analyze(pieces, length=5),
        "no_estimate": ec.analyze(noise, length=99),
        "names_repeat": ec.scan(twins, window=200),
    }
    for codes, result in results.items():
        assert set(codes.split()) <= {each.code for each in result.warnings}
    reference = (ROOT / "docs/reference.md").read_text(encoding="utf-8")
    for code in ("lengths_differ", "unresolved_irreversibility", *" ".join(results).split()):
        assert f"`{code}`" in reference


@pytest.mark.slow
def test_a_new_batch_extends_a_released_one(folder):
    shutil.copy(SAVED / "batch-1.csv", "out.csv")
    released = rows_of("out.csv")
    shutil.copy("signal.csv", "again.csv")
    flags = "--column 2 --missing -1 --symbolize updown --jobs 1 --output out.csv"
    assert main(["batch", "again.csv", *flags.split()]) == 0
    rows = [{name: row[name] for name in released[0]} for row in rows_of("out.csv")]
    again = rows.pop(1)
    assert rows == released
    for name in ("symbols", "checksum", "settings", "forward_length", "record_number"):
        assert again[name] == released[-1][name]
    assert float(again["entropy"]) == pytest.approx(float(released[-1]["entropy"]))


LINKS = [
    *(SAVED / "links-1.txt").read_text().split(),
    "/?v=1&source=model&model=markov&matrix=0.9+0.1;0.3+0.7&size=2000&length=auto&order=auto",
    "/?v=1&source=example&example=lambda&reversal=complement&censor_time=auto",
    "/convergence?v=1&source=model&model=manneville-pomeau&z=1.6&size=2000&samples=200&units=bits",
    "/learn?v=1&lesson=1&lesson_word=2",
    "/learn?v=1&lesson=2&lesson_bell=5",
    "/learn?v=1&lesson=4&lesson_length=7",
    "/learn?v=1&lesson=5&lesson_q=0.7",
    "/learn?v=1&lesson=6&lesson_step=2",
    "/paper?v=1&exhibit=figure-4&paper_size=paper",
    *(
        link
        for file in sorted(ROOT.glob("tests/saved/links-*"))
        for link in file.read_text().split()
    ),
]


@pytest.mark.parametrize("link", LINKS)
@pytest.mark.slow
def test_link_parameters(link):
    address = urlsplit(link)
    given = dict(parse_qsl(address.query))
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=600)
    if address.path != "/":
        app.switch_page(f"pages{address.path}.py")
    app.query_params.update(given)
    app.run()
    assert not app.exception
    assert not app.error
    assert not [each.value for each in app.warning if "damaged" in each.value]
    kept = {name: "".join(value) for name, value in app.query_params.items()}
    assert kept.items() >= given.items()
