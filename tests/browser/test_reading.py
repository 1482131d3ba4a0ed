import shutil
from pathlib import Path

import numpy as np
from playwright.sync_api import expect

from benchmarks.signal_sources import rotation
from tests.browser.test_explore import expect_command_numbers
from tests.browser.test_saving import MATCHED, expect_reproduction


def test_a_table_asks_for_its_column_and_shows_the_signal(uploader, tmp_path, capsys):
    path, values = tmp_path / "signal.fa", np.random.default_rng(0).normal(size=(3000, 2))
    path.write_text(
        "t;<b>*a*;b\n" + "".join(f"{n};{a:.3f};{b:.3f}\n" for n, (a, b) in enumerate(values))
    )
    uploader.upload(path)
    expect(uploader.main).to_contain_text("Several columns could be the signal")
    uploader.choose("Column", f"<b>*a*: {values[0, 0]:.3f}, {values[1, 0]:.3f}")
    expect(uploader.page.locator(".facts")).to_contain_text("column '<b>*a*'")
    expect(uploader.main).to_contain_text("The signal and its symbols")
    uploader.choose("Symbols by", "ordinal patterns")
    expect_command_numbers(uploader, capsys, path, "--column", 2, "--symbolize", "ordinal:3")


def test_a_record_among_many_and_a_region(uploader, tmp_path, capsys):
    path, rng = tmp_path / "many.fa", np.random.default_rng(0)
    letters = "".join(rng.choice(list("ACGT"), 5000))
    path.write_text(
        "".join(f">r{n}\n{letters[n % 4000 :][:20]}\n" for n in range(200_000))
        + f">long\n{letters}\n"
    )
    uploader.upload(path)
    expect(uploader.main).to_contain_text("200,001 records")
    uploader.unfold("Records, region, format")
    uploader.type("Search the", "lon")
    uploader.choose("Records", "long")
    uploader.type("Region", "1-9999")
    expect(uploader.main).to_contain_text("has 5,000 letters")
    uploader.type("Region", "1001-4000")
    expect(uploader.main).to_contain_text("3,000 symbols")
    expect_command_numbers(uploader, capsys, path, "--record", "long", "--region", "1001-4000")


def test_an_accession_goes_to_the_ncbi_reader(uploader):
    uploader.enter("gcf_000005845.2")  # which refuses an assembly before it sends anything
    expect(uploader.main).to_contain_text("GCF_000005845.2 is an assembly")


def test_a_tables_options_are_offered_saved_and_reproduced(uploader, visit, tmp_path, capsys):
    path, saved = tmp_path / "panel.csv", tmp_path / "saved.json"
    totals = np.random.default_rng(0).poisson(30, size=(500, 2)).cumsum(axis=0)
    totals[7], totals[70] = -999, -99999
    rows = [
        f"{np.datetime64(day, 'D')},{k},{total}\n" for (day, k), total in np.ndenumerate(totals)
    ]
    path.write_text("date,k,total\n" + "".join(rows[::-1]))
    uploader.upload(path)
    expect(uploader.main).to_contain_text("column 'k' tells them apart")
    uploader.choose("Column that names each series", "k")
    expect(uploader.page.locator(".facts")).to_contain_text("newest first")
    for sentinel in ("-999", "-99999"):
        uploader.choose("Values that mean missing", sentinel, exact=True)
        uploader.page.keyboard.press("Escape")
    uploader.click("Analyse the steps between values")
    flags = "--group k --missing -999 --missing -99999 --differences"
    expect_command_numbers(uploader, capsys, path, *flags.split())
    uploader.click("Keep the rows in the file's order")
    expect_command_numbers(uploader, capsys, path, *flags.split(), "--keep-order")
    expect_reproduction(uploader, tmp_path)
    uploader.click("Save")
    saved.write_bytes(uploader.download("Result (JSON)"))
    later = visit("/?source=upload")
    later.upload(saved)
    later.upload(path)
    expect(later.main).to_contain_text(MATCHED)


def test_two_channels_are_tested_together_saved_and_reproduced(uploader, visit, tmp_path, capsys):
    path, saved = tmp_path / "bead.csv", tmp_path / "saved.json"
    values = rotation(0.1, 1_900, np.random.default_rng(0))
    np.savetxt(path, values, "%.4f", ",", header="x,<i>y", comments="")
    uploader.upload(path)
    uploader.choose("Column", "x:")
    uploader.choose("Test together with", "<i>y")
    uploader.page.keyboard.press("Escape")
    expect(uploader.page.locator(".verdict")).to_contain_text("'x' leads '<i>y'")
    for text in (
        "The net flow in their plane",
        "The arrow at each time scale",
        "↑ 'x' leads '<i>y'",
    ):
        expect(uploader.main).to_contain_text(text)
    expect_command_numbers(uploader, capsys, path, "--column", "x", "--column", 2)
    expect_reproduction(uploader, tmp_path)
    uploader.click("Save")
    saved.write_bytes(uploader.download("Result (JSON)"))
    later = visit("/?source=upload")
    later.upload(saved)
    later.upload(path)
    expect(later.main).to_contain_text(MATCHED)


def test_an_annotation_is_a_second_upload(uploader, visit, real_data, tmp_path, capsys):
    fasta, gff = (
        Path(shutil.copy(real_data / f"dna/arabidopsis_starts.{end}.gz", tmp_path))
        for end in ("fa", "gff")
    )
    saved = tmp_path / "saved.json"

    def annotate(visitor):
        visitor.upload(gff)

    uploader.upload(fasta)
    expect(uploader.main).to_contain_text("Beside other genomes")
    annotate(uploader)
    expect(uploader.main).to_contain_text("coding (CDS), 35%")
    uploader.choose("Read", "only CDS")
    expect_command_numbers(uploader, capsys, fasta, "--annotation", gff, "--feature", "CDS")
    expect_reproduction(uploader, tmp_path)
    uploader.click("Save")
    saved.write_bytes(uploader.download("Result (JSON)"))
    later = visit("/?source=upload")
    later.upload(saved)
    later.upload(fasta)
    expect(later.main).to_contain_text("Give an annotation beside it")
    expect(later.main).not_to_contain_text("Now give their input")
    annotate(later)
    expect(later.main).to_contain_text(MATCHED)


def test_an_open_time_order_is_settled_in_one_click_and_a_template_stays_text(uploader, tmp_path):
    path, values = tmp_path / "core.csv", np.random.default_rng(0).normal(size=(600, 2)).round(3)
    rows = (f"{200 + 13 * at},{a},{b}\n" for at, (a, b) in enumerate(values))
    path.write_text("age,a %{y},b\n" + "".join(rows))
    uploader.upload(path)
    expect(uploader.main).to_contain_text("years before the present")
    uploader.page.get_by_role("button", name="counting back").click()
    uploader.settle()
    uploader.choose("Column", "a %{y}")
    expect(uploader.page.locator(".facts")).to_contain_text("counts backwards")
    uploader.choose("Test together with", "b")
    expect(uploader.page.locator(".g-xtitle", has_text="a %{y}")).to_be_visible()
