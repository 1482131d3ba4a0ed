import io
import json
import os
import subprocess
import sys
from contextlib import chdir, redirect_stdout
from pathlib import Path
from urllib.parse import parse_qs, urlsplit
from xml.etree import ElementTree

import numpy as np
import pytest
from playwright.sync_api import expect

from entropy_core.cli import main
from tests.cli.test_batch import record

SAVED = Path(__file__).parents[1] / "saved"
MATCHED = "checksum and the estimates match"


def settings_of(address):
    return parse_qs(urlsplit(address).query)


def reproduced(visitor, folder):
    """What the command and the Python lines print."""
    visitor.click("Reproduce this")
    command, python = visitor.texts(visitor.page.get_by_test_id("stCode"), 2)
    visitor.page.keyboard.press("Escape")
    visitor.settle()
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    with chdir(folder), redirect_stdout(io.StringIO()) as printed:
        exec(python, {})
        said = subprocess.check_output(["bash", "-c", command], env=os.environ | {"PATH": path})
    return said.decode(), printed.getvalue()


def expect_reproduction(visitor, folder):
    for printed in reproduced(visitor, folder):
        for number in visitor.shown_numbers():
            assert number.strip() in printed
        for sentence in visitor.page.locator(".verdict p > *").all_inner_texts():
            assert sentence in printed


@pytest.mark.parametrize("file", sorted(each.name for each in SAVED.glob("links-*")))
def test_a_released_link_opens_whole(visit, file):
    """The first of each release. test_released_interface.py opens all of them without a browser."""
    visitor = visit(link := (SAVED / file).read_text().split()[0])
    expect(visitor.main.get_by_role("alert")).to_have_count(0)
    assert settings_of(visitor.page.url).items() >= settings_of(link).items()


def test_the_address_gives_another_visitor_the_same_numbers(visitor, visit, tmp_path):
    entries = visitor.page.evaluate("history.length")
    visitor.choose("Model", "Your own Markov chain")
    visitor.slide("Sequence length", "ArrowLeft")
    visitor.slide("Word length", "Home", *["ArrowRight"] * 5)
    visitor.slide("Censoring time", "ArrowLeft", "ArrowLeft")
    visitor.unfold("Method")
    visitor.click("Return time")
    visitor.choose("Fit", "Maximum likelihood")
    assert visitor.page.evaluate("history.length") == entries
    other = visit(visitor.page.url)
    expect(other.numbers).to_have_text(visitor.shown_numbers())
    expect_reproduction(visitor, tmp_path)


def test_a_damaged_link_keeps_its_sound_parts_and_says_so(visit):
    link = "/?q=0.6&samples=%3Cb%3E&scheme=*x*&size=-1&region=5-1&seed=1e99&length=0&%5Bx%5D(y)=1"
    visitor = visit(link)
    note = visitor.main.get_by_role("alert")
    for name in ("samples", "scheme", "size", "region", "seed", "length", "[x](y)"):
        expect(note).to_contain_text(repr(name))
    expect(visitor.title).to_have_text("Three-state chain, q = 0.6")
    assert settings_of(visitor.page.url)["samples"] == ["20000"]


def test_a_result_leaves_and_comes_back(uploader, visit, tmp_path):
    path, other, saved = tmp_path / "it's <b>x.fa", tmp_path / "other.fa", tmp_path / "saved.json"
    path.write_text(record("a", 9_000, 1) + record("-1+1", 30_000, 2))
    other.write_text(record("a", 9_000, 3))
    uploader.upload(path)
    uploader.unfold("Records, region, format")
    uploader.choose("Records", "-1+1")
    uploader.type("Region", "1001-25000")
    uploader.click("Other strand")
    uploader.slide("Sample size", "ArrowLeft", "ArrowLeft")
    expect_reproduction(uploader, tmp_path)

    assert ElementTree.fromstring(uploader.download("as SVG")).tag.endswith("svg")
    assert uploader.download("as PNG").startswith(b"\x89PNG")
    uploader.click("Save")
    saved.write_bytes(uploader.download("Result (JSON)"))
    assert b",'-1+1," in uploader.download("Recurrence times")
    assert b"forward_entropy" in uploader.download("Curves")
    assert json.loads(saved.read_text())["input"]["sha256"].encode() in uploader.download("Report")

    later = visit("/?source=upload")
    later.upload({"name": "cut.json", "mimeType": "text/plain", "buffer": saved.read_bytes()[:500]})
    expect(later.main).to_contain_text("not a whole Time Arrow result")
    later.upload(saved)
    expect(later.main).to_contain_text("Now give their input")
    later.upload(other)
    expect(later.main).to_contain_text("This is not the saved result's input")
    later.upload(path)
    expect(later.main).to_contain_text(MATCHED)
    expect(later.numbers).to_have_text(uploader.shown_numbers())


def test_released_results_open_whole(uploader, tmp_path):
    for name in ("model-1.json", "example-1.json"):
        uploader.upload(SAVED / name)
        expect(uploader.main).to_contain_text(MATCHED)
    expect(uploader.title).to_contain_text("Phage lambda")
    expect_reproduction(uploader, tmp_path)
    uploader.upload(SAVED / "signal-1.json")
    uploader.upload(SAVED / "signal.csv")
    expect(uploader.main).to_contain_text(MATCHED)
    expect(uploader.main).not_to_contain_text("damaged")
    expect_reproduction(uploader, SAVED)


@pytest.mark.parametrize(
    "files",
    [
        "heartbeat-1.json",
        "channels-1.json signal.csv",
        "genes-1.json genes.gff3",
        "updown-1-release-0.3.json",
    ],
)
def test_results_of_later_releases_open_whole(uploader, files):
    for name in files.split():
        uploader.upload(SAVED / name)
    expect(uploader.main).to_contain_text(MATCHED)
    expect(uploader.main).not_to_contain_text("damaged")


def test_a_report_opens_with_no_network_and_keeps_text_as_text(browser, tmp_path):
    path, report = tmp_path / "<img src=x>.txt", tmp_path / "report.html"
    names = np.array(["<b>x</b>", "</script>", "=1+1"])
    path.write_text("\n".join(names[np.cumsum(np.random.default_rng(0).random(3000) < 0.7) % 3]))
    assert main(["analyze", str(path), "--format", "tokens", "--report", str(report)]) == 0
    page, heard = browser.browser.new_context(offline=True).new_page(), []
    page.on("request", lambda request: heard.append(request.url))
    page.on("console", lambda message: heard.append(message.text))
    page.on("pageerror", heard.append)
    page.goto(report.as_uri())
    expect(page.locator(".js-plotly-plot:has(.trace)")).to_have_count(7)
    expect(page.get_by_role("heading", level=1)).to_have_text(path.name)
    expect(page.locator("td code", has_text="</script>").first).to_be_visible()
    expect(page.locator("img, td b")).to_have_count(0)
    for part in ("Irreversible", "Methods", "10.1063/5.0032515", "Seed"):
        expect(page.locator("body")).to_contain_text(part)
    assert heard == [report.as_uri()]
    page.context.close()
