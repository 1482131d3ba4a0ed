import csv
import io

import numpy as np
from playwright.sync_api import expect

import entropy_core as ec
from tests.browser.test_saving import reproduced


def test_a_planted_stretch_opens_in_explore_with_the_scans_numbers(visit, tmp_path):
    def stretch(q, size, seed):
        return "".join(
            np.array(list("ACG"))[ec.models.ThreeStateChain(q).sample(size, seed).symbols]
        )

    letters = (
        stretch(0.5, 60_000, 1) + "N" * 20_000 + stretch(0.7, 10_000, 2) + stretch(0.5, 10_000, 3)
    )
    path = tmp_path / "planted.fa"
    path.write_text(f">first\n{stretch(0.5, 30_000, 4)}\n><b>x</b>\n{letters}\n")
    visitor = visit("/scan?source=upload")
    visitor.upload(path)
    assert visitor.slide("Window", "ArrowRight", "ArrowRight") == "10,000"
    expect(visitor.main).to_contain_text("1 of 11 windows is irreversible")
    expect(visitor.main).to_contain_text("GC skew")

    visitor.click("Save")
    assert b"80,001 to 90,000 of &lt;b&gt;x" in visitor.download("Report")
    rows = list(csv.DictReader(io.StringIO(visitor.download("All windows").decode("utf-8-sig"))))
    (planted,) = (row for row in rows if row["significant"] == "True")
    assert (planted["record"], planted["start"], planted["end"]) == ("<b>x</b>", "80001", "90000")
    assert b"<b>x</b>\t80000\t90000\t" in visitor.download("One track")
    visitor.page.keyboard.press("Escape")
    for printed in reproduced(visitor, tmp_path):
        assert visitor.page.locator(".verdict p").inner_text() in printed

    visitor.choose("Record", "2. <b>x</b>")
    visitor.page.locator(".js-plotly-plot .point").nth(6).click(force=True)
    expect(visitor.title).to_have_text("planted.fa, <b>x</b>, 80,001 to 90,000")
    columns = "entropy", "reverse_entropy", "entropy_production"
    expect(visitor.numbers).to_contain_text([f"{float(planted[each]):.3f} ±" for each in columns])
    visitor.click("Back to the whole sequence")
    expect(visitor.title).to_have_text("planted.fa")

    visitor.go("Scan")
    visitor.page.get_by_role("button", name="Open in Explore").press("Enter")
    expect(visitor.title).to_contain_text("80,001 to 90,000")
    visitor.go("Compare")
    expect(visitor.slider("Word length")).to_have_attribute("aria-valuetext", "automatic")
    visitor.go("Scan")
    visitor.click("Open in Explore")
    visitor.click("A model")
    expect(visitor.title).to_have_text("Three-state chain, q = 0.7")
