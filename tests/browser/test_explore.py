import json

import numpy as np
from playwright.sync_api import expect

from entropy_core.cli import main
from entropy_core.examples import EXAMPLES


def expect_command_numbers(visitor, capsys, *arguments, scale=1):
    assert main(["analyze", "--json", *map(str, arguments)]) == 0
    result = json.loads(capsys.readouterr().out)
    values = [
        result["forward"]["entropy"],
        result["reverse"]["entropy"],
        result["entropy_production"],
    ]
    expect(visitor.numbers).to_contain_text([f"{value * scale:z.3f} ± " for value in values])
    expect(visitor.main).to_contain_text(f"p = {result['test']['pvalue']:.2g}")
    for direction in ("forward", "reverse"):
        found = result[direction]
        expect(visitor.main).to_contain_text(
            f"= {found['length']} · σ̂ = {found['sigma'] * scale:.3f} · "
            f"p̂ = {found['uncensored_fraction']:.2f}"
        )


def test_opens_with_a_result_on_the_first_screen(visitor):
    expect(visitor.main).to_contain_text("exact 0.611")
    expect(visitor.page.locator(".js-plotly-plot").first).to_be_in_viewport(ratio=1)
    expect(visitor.numbers.last).to_be_in_viewport(ratio=1)
    expect(visitor.page.get_by_text("bits", exact=True)).to_be_in_viewport()


def test_each_tab_draws_its_curve(visitor):
    for tab, title in [
        ("Words found", "uncensored share"),
        ("Entropy production", "one ℓ for both"),
    ]:
        visitor.page.get_by_role("tab", name=tab).click()
        expect(visitor.page.get_by_role("tabpanel")).to_contain_text(title)


def test_upload_and_every_control_give_the_commands_numbers(uploader, tmp_path, capsys):
    letters = np.random.default_rng(0).choice(
        list("ACGTN"), 90_000, p=[0.4, 0.2, 0.1, 0.299, 0.001]
    )
    path = tmp_path / "upload.fa"
    path.write_text(f">a\n{''.join(letters[:500])}\n>b\n{''.join(letters[500:])}\n")
    uploader.upload(path)
    arguments = [path]
    expect_command_numbers(uploader, capsys, *arguments)
    expect(uploader.main).to_contain_text(f"{(letters == 'N').sum()} skipped")

    for label, flag, keys, expected in [
        ("Word length", "--length", ["ArrowRight"] * 7, "7"),
        ("Sample size", "--samples", ["ArrowLeft"] * 2, "5,000"),
        ("Censoring time", "--censor-time", ["ArrowLeft"] * 2, "10,000"),
    ]:
        assert uploader.slide(label, *keys) == expected
        arguments += [flag, expected.replace(",", "")]
        expect_command_numbers(uploader, capsys, *arguments)

    uploader.page.get_by_role("spinbutton", name="Seed").fill("5")
    uploader.page.keyboard.press("Enter")
    expect_command_numbers(uploader, capsys, *arguments, "--seed", 5)
    uploader.click("Return time")
    uploader.click("bits")
    expect_command_numbers(uploader, capsys, *arguments, "--scheme", "return", scale=1 / np.log(2))


def test_dna_shows_both_reversals_and_what_drives_the_arrow(visitor, capsys):
    visitor.click("Example")
    verdicts = visitor.page.locator(".verdict")
    expect(verdicts).to_contain_text(["Irreversible", "No evidence"])
    expect(verdicts.last).to_be_in_viewport(ratio=1)
    expect(visitor.main.get_by_role("row", name="GC 383,575 CG 91,068")).to_have_count(1)
    visitor.slide("Order of the Markov", *["ArrowRight"] * 5)
    expect(visitor.main.get_by_role("row", name="Markov, order 4 1.325 1.424")).to_have_count(1)
    visitor.click("Other strand")
    expect_command_numbers(visitor, capsys, EXAMPLES["chr20"].path, "--reversal", "complement")


def test_the_whole_of_chromosome_20(uploader, real_data, capsys):
    path = real_data / "dna/human_GRCh37_chr20.fa.gz"
    uploader.upload(path)
    expect(uploader.main).to_contain_text("59,505,520 symbols, 3,520,000 skipped")
    expect_command_numbers(uploader, capsys, path)


def test_an_error_leaves_the_settings_and_users_text_stays_text(visitor):
    visitor.slide("Word length", *["ArrowRight"] * 5)
    visitor.slide("Sample size", "ArrowLeft")
    before = visitor.shown_numbers()
    line = "*a* <b -- ![](y) :red[z] www.a.org"
    content = f">a\n{'ACGGT' * 50}\n{line}\n".encode()
    visitor.upload({"name": "bad.fa", "mimeType": "text/plain", "buffer": content})
    alert = visitor.main.get_by_role("alert")
    expect(alert).to_contain_text("Line 3")
    assert line in alert.inner_text().replace("\u2060", "")
    expect(alert.locator("a, img, em, b")).to_have_count(0)
    expect(visitor.slider("Word length")).to_have_attribute("aria-valuetext", "5")
    visitor.click("Model")
    expect(visitor.numbers).to_have_text(before)


def test_sources_survive_a_look_at_another(uploader, capsys):
    phage, name = EXAMPLES["lambda"].path, "<i>λ*1*.fa"
    uploader.upload({"name": name, "mimeType": "text/plain", "buffer": phage.read_bytes()})
    uploader.click("Paste")
    uploader.page.get_by_role("textbox").fill("ACGGTCATTGCA" * 20)
    uploader.page.keyboard.press("Control+Enter")
    expect(uploader.main).to_contain_text("240 symbols")
    uploader.click("Example")
    uploader.choose("Example", "Phage lambda")
    expect_command_numbers(uploader, capsys, phage)
    uploader.click("Upload")
    expect(uploader.page.locator(".headline h1")).to_have_text(name)
    uploader.click("Paste")
    expect(uploader.main).to_contain_text("240 symbols")
