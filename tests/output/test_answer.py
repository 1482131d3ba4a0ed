import html
import io
import math
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import entropy_core as ec
from benchmarks.sizes import binomial_share
from entropy_core.models import ThreeStateChain
from entropy_core.output.answer import answer_of, quotable
from entropy_core.output.reports.html_report import report_html
from entropy_core.output.reports.result_html import caveats_html
from entropy_core.output.tables.result_cells import arrow_rows
from entropy_core.output.units import Unit

CHAIN = ThreeStateChain(0.7)


def text_of(page):
    return html.unescape(re.sub("<[^>]*>", "", page))


def test_the_answer_has_the_verdict_the_size_and_a_counted_guess():
    result = ec.analyze(CHAIN.sample(400_000))
    answer = answer_of(result, Unit.BITS)
    assert answer.verdict == "Irreversible, p < 0.0001."
    value, low, high = map(float, re.findall(r"\d\.\d+", answer.size))
    assert low < value < high
    assert value == pytest.approx(CHAIN.entropy_production / math.log(2), abs=0.01)
    length, times, _ = map(int, re.findall(r"\d+", answer.guess))
    assert times == pytest.approx(100 * binomial_share(length, 0.7), abs=1)
    assert f"3 symbols at random would give {math.log2(3):.3f}." in result.summary(units="bits")
    assert len(str(result).splitlines()) <= 12 < len(result.summary(details=True).splitlines())


def test_one_sentence_has_all_that_a_paper_needs():
    sentence = quotable(ec.analyze(ec.load_example("lambda")), Unit.NATS)
    wanted = "Phage lambda", "48,502 bases", "irreversible, p <", "words of 4 (95%", "sign-flip"
    assert all(each in sentence for each in wanted)
    assert sentence.endswith(f"Time Arrow {ec.__version__}.")
    assert ". " not in sentence


@pytest.mark.slow
def test_an_arrow_in_longer_words_than_the_size_is_explained():
    symbols = ThreeStateChain(0.8, 5).sample(50_000).symbols
    result = ec.analyze(ec.SymbolSequence(symbols, tuple("ACGT")))
    assert (result.test.verdict, result.size.low) == ("irreversible", 0)
    assert "the test finds the arrow in longer words, of 6" in str(result)


@pytest.mark.parametrize(
    ("sequence", "expected"),
    [
        (
            ThreeStateChain(0.5).sample(5_000),
            "No evidence of irreversibility, p = .* interval 0.0+ to .*no better than chance",
        ),
        (ThreeStateChain(1).sample(5_000), "at least .*never occur reversed"),
        ("abcb" * 20, "Too short to tell"),
        ("ANCN" * 3_000, "6,000 bases in 6,000 pieces"),
        ([0, 1, 2] * 33 + [0] * 800, "^No evidence.*never occur reversed.*too few parts"),
        (np.random.default_rng(1).integers(256, size=3_000), "in words of 2"),
        (ec.load_example("lambda"), "nats per base"),
    ],
)
@pytest.mark.slow
def test_the_same_words_in_the_summary_the_notebook_and_the_report(sequence, expected):
    result = ec.analyze(sequence)
    answer = answer_of(result, Unit.NATS)
    assert re.search(expected, " ".join(answer))
    report = report_html(result, ec.measure_recurrences(sequence), Unit.NATS)
    for view in (
        str(result),
        text_of(result._repr_html_()),
        text_of(report[report.index("<h1>") :]),
    ):
        assert all(sentence in view for sentence in answer)


def test_the_arrow_lies_at_the_length_that_spans_the_memory():
    result = ec.analyze(ThreeStateChain(0.8, 3).sample(200_000))
    (length, share, words), *_ = arrow_rows(result)
    assert (length, share) == ("4", pytest.approx(1, abs=0.01))
    assert all((int(each.word[3]) - int(each.word[0])) % 3 == 1 for each in words)
    added = sum(each.entropy_production for each in result.findings.increments)
    assert added == pytest.approx(result.best.entropy_production.value)


@given(st.integers(0, 999))
@settings(max_examples=25)
@pytest.mark.slow
def test_shares_of_the_arrow_are_parts_of_a_whole(seed):
    rng = np.random.default_rng(seed)
    rules, symbols = rng.dirichlet([0.7] * 3, size=(3, 3)).cumsum(axis=2), [0, 1]
    for draw in rng.random(3_000):
        symbols.append(int((draw > rules[symbols[-2], symbols[-1], :2]).sum()))
    shares = [share for _, share, _ in arrow_rows(ec.analyze(symbols, samples=50))]
    assert all(0 < share <= 1 for share in shares)
    assert not shares or sum(shares) == pytest.approx(1, abs=0.005)


def test_spaces_and_line_ends_in_words_are_visible():
    draws = ThreeStateChain(0.8).sample(9_000).symbols
    text = ec.analyze("".join(np.array(list("a \n"))[draws])).summary(details=True)
    assert re.search(r"␣↵ \(.*against ↵␣|↵a \(.*against a↵", text)


def test_cross_checks_that_fail_on_such_input_are_only_in_the_json():
    assert "Match-length" in ec.analyze(CHAIN.sample(200_000)).summary(details=True)
    for sequence in (ec.load_example("ecoli"), CHAIN.sample(5_000)):
        result = ec.analyze(sequence)
        assert "Match-length" not in result.summary(details=True)
        assert result.to_dict()["cross_checks"]["match_length"]["entropy"]
    sparse = ec.analyze(ec.load_example("lambda"), order=8)
    assert sparse.to_dict()["cross_checks"]["markov"]["entropy_production"] < 0
    assert "Markov, order" not in sparse.summary(details=True)


@pytest.mark.slow
def test_warnings_fit_the_input_and_the_gravest_two_come_first():
    levels = np.repeat(np.arange(40.0), 300) + np.random.default_rng(0).normal(size=12_000)
    levels[0] = 1e9
    result = ec.analyze(ec.read_sequence(io.BytesIO("\n".join(map(str, levels)).encode())))
    codes = [each.code for each in result.warnings]
    assert codes[:2] == ["outlier_at_start", "trend"]
    assert "mask" not in str(result).lower()
    assert "Note: Half of the sequence holds only" in result.summary(details=True)
    in_sight, more = caveats_html(result.warnings).split('class="more"')
    assert (in_sight.count("⚠"), more.count("⚠")) == (
        2,
        sum(not each.is_note for each in result.warnings) - 2,
    )
