import numpy as np
from playwright.sync_api import expect

from benchmarks.signal_sources import gaussian
from tests.browser.test_serving import as_file
from tests.cli.test_batch import record

FIRST, SECOND = as_file("a.fa", record("a", 9_000, 1)), as_file("b.fa", record("b", 300, 2))


def test_several_files_are_all_kept_each_with_its_own_sliders_and_can_be_compared(uploader):
    uploader.upload([FIRST, SECOND])
    expect(uploader.title).to_have_text("a.fa")
    assert uploader.slide("Word length", "End") == "10"
    uploader.choose("Your inputs", "b.fa")
    expect(uploader.title).to_have_text("b.fa")
    expect(
        uploader.page.get_by_role("button", name="Automatic word length", pressed=True)
    ).to_be_visible()
    expect(uploader.numbers.last).not_to_contain_text("none")
    uploader.choose("Your inputs", "a.fa")
    assert uploader.slide("Word length") == "10"
    uploader.click("Compare all 2")
    assert uploader.texts(uploader.page.locator(".wrapping td:first-child"), 2) == ["a.fa", "b.fa"]


def test_a_sequence_and_its_annotation_are_read_together_in_any_order(visit):
    genes = as_file("genes.gff", "a\t.\tCDS\t1\t4500\t.\t+\t0\tID=x\n")
    for drops in ([[genes, FIRST]], [genes, FIRST]):
        visitor = visit("/?source=upload")
        for files in drops:
            visitor.upload(files)
        expect(visitor.title).to_have_text("a.fa")
        expect(visitor.main).to_contain_text("coding (CDS), 50%")


def test_a_file_can_be_dropped_anywhere_on_the_page(uploader):
    carried = uploader.page.evaluate_handle(
        "text => { const held = new DataTransfer(); "
        "held.items.add(new File([text], 'c.fa')); return held }",
        record("c", 2_000, 3),
    )
    uploader.main.dispatch_event("drop", {"dataTransfer": carried})
    expect(uploader.title).to_have_text("c.fa")


def test_a_link_from_an_upload_holds_its_column_and_its_sliders(uploader, visit):
    values = np.random.default_rng(0).normal(size=(600, 2))
    table = as_file("t.csv", "left,right\n" + "".join(f"{a:.3f},{b:.3f}\n" for a, b in values))
    uploader.upload(table)
    uploader.choose("Column", "right")
    uploader.slide("Word length", "Home", "ArrowRight")
    later = visit(uploader.page.url)
    later.upload(table)
    expect(later.page.locator(".facts")).to_contain_text("column 'right'")
    expect(later.numbers).to_have_text(uploader.shown_numbers())


def test_a_wandering_signal_gets_better_symbols_in_one_click(uploader):
    values = gaussian(0.99, 3_000, np.random.default_rng(0))
    uploader.enter(" ".join(f"{each:.3f}" for each in values))
    expect(uploader.page.locator(".caveats")).to_contain_text("wanders slowly")
    uploader.click("Time its ups and downs instead")
    expect(uploader.page.locator(".facts")).to_contain_text("symbols by updown")
    expect(uploader.page.locator(".verdict")).to_contain_text("over 2 values")
    expect(uploader.main).not_to_contain_text("wanders slowly")
