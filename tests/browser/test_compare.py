import csv
import io

import pytest
from playwright.sync_api import expect

import entropy_core as ec
from tests.browser.test_saving import reproduced
from tests.cli.test_batch import record


def saved(visitor, button):
    visitor.click("Save")
    content = visitor.download(button).decode("utf-8-sig")
    visitor.page.keyboard.press("Escape")
    visitor.settle()
    return content


def table(visitor):
    return list(csv.DictReader(io.StringIO(saved(visitor, "Table (CSV)"))))


def test_files_records_models_and_a_control_share_the_settings(visitor, visit, tmp_path):
    files = [tmp_path / name for name in ("=1+1", "<b>x.fa", "bad.fa")]
    files[0].write_text(record("a", 9_000, 1))
    files[1].write_text(record("r1", 5_000, 2) + record("r2", 7_000, 3))
    files[2].write_text("")
    visitor.go("Compare")
    visitor.upload([files[0], files[2]])
    expect(visitor.main.get_by_role("alert")).to_contain_text("bad.fa: The input is empty")
    visitor.click("A model")
    visitor.click("Add to the comparison")
    visitor.upload(files[1])
    visitor.click("Add each of its 2 records")
    visitor.choose("Row", "4. <b>x.fa")
    visitor.click("Remove row")
    visitor.choose("Row", "3. Three-state")
    visitor.click("Add control")
    visitor.slide("Word length", *["ArrowRight"] * 5)
    expect(visitor.page.locator(".js-plotly-plot")).to_contain_text("<b>x.fa, r2")

    sizes = visitor.texts(visitor.page.locator(".wrapping td:nth-child(3)"), 5)
    assert visitor.page.locator(".wrapping").evaluate("t => t.scrollWidth <= t.clientWidth")
    report = saved(visitor, "Report")
    assert all(each in report for each in (*sizes, "&lt;b&gt;x.fa, r2"))
    for printed in reproduced(visitor, tmp_path):
        assert printed.count("Entropy rate:") == 4
        assert all(sizes[row].partition(" (")[0] in printed for row in (0, 1, 3, 4))

    visitor.click("Recurrence times")
    rows = table(visitor)
    assert [row["Sequence"][:8] for row in rows] == ["'=1+1", *["Three-st"] * 2, *["<b>x.fa,"] * 2]
    expected = ec.analyze(ec.read_sequence(files[1], records="r2"), length=5)
    assert float(rows[4]["Entropy production"]) == expected.entropy_production
    visitor.click("Size")
    assert float(table(visitor)[2]["Explained"]) == pytest.approx(100, abs=3)
    visitor.choose("Sort by", "Entropy rate")
    rates = [float(row["Entropy rate"]) for row in table(visitor)]
    assert rates == sorted(rates, reverse=True)

    other = visit(visitor.page.url)
    assert [row["Sequence"][:8] for row in table(other)] == ["Three-st"] * 2
