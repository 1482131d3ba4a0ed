import json
import re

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
    pvalue = result["test"]["pvalue"]
    expect(visitor.main).to_contain_text("p < 0.0001" if pvalue == 1e-4 else f"p = {pvalue:.2g}")
    for direction, name in (("forward", "forward"), ("reverse", "reversed")):
        found = result[direction]
        censored = 100 * (1 - found["uncensored_fraction"])
        expect(visitor.main).to_contain_text(
            f"{name}, ℓ = {found['length']}: {int(censored + 0.5)}% censored"
        )
    return result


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
        ("Word length", "--length", ["Home", *["ArrowRight"] * 6], "7"),
        ("Sample size", "--samples", ["ArrowLeft"] * 2, "5,000"),
        ("Censoring time", "--censor-time", ["ArrowLeft"] * 2, "30,000"),
    ]:
        assert uploader.slide(label, *keys) == expected
        arguments += [flag, expected.split()[0].replace(",", "")]
        expect_command_numbers(uploader, capsys, *arguments)

    uploader.unfold("Method")
    uploader.type("Seed", "5", role="spinbutton")
    expect_command_numbers(uploader, capsys, *arguments, "--seed", 5)
    uploader.click("Return time")
    uploader.click("bits")
    result = expect_command_numbers(
        uploader, capsys, *arguments, "--scheme", "return", scale=1 / np.log(2)
    )
    uploader.unfold("Details")
    sigmas = " ".join(f"{result[each]['sigma'] / np.log(2):.3f}" for each in ("forward", "reverse"))
    expect(uploader.main.get_by_role("row", name=sigmas)).to_have_count(1)
    expect(uploader.main).to_contain_text("uncensored share")


def test_dna_shows_both_reversals_and_what_drives_the_arrow(visitor, capsys):
    visitor.click("Human DNA")
    expect(visitor.page.locator(".verdict")).to_contain_text(
        re.compile("Irreversible.*other strand: no evidence")
    )
    expect(visitor.main.get_by_role("row", name="GC (383,575) against CG (91,068)")).to_have_count(
        1
    )
    visitor.unfold("Details")
    expect(visitor.main).not_to_contain_text("Match-length")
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
    visitor.slide("Word length", "Home", *["ArrowRight"] * 4)
    visitor.slide("Sample size", "ArrowLeft")
    before = visitor.shown_numbers()
    line = "*a* <b -- ![](y) :red[z] www.a.org"
    content = f">a\n{'ACGGT' * 50}\n{line}\n".encode()
    visitor.upload({"name": "bad.fa", "mimeType": "text/plain", "buffer": content})
    alert = visitor.main.get_by_role("alert")
    expect(alert).to_contain_text("Line 3")
    assert line in alert.inner_text().replace("\u2060", "")
    expect(alert.locator("a, img, em, b")).to_have_count(0)
    visitor.click("A model")
    expect(visitor.slider("Word length")).to_have_attribute("aria-valuetext", "5")
    expect(visitor.numbers).to_have_text(before)


def test_sources_survive_a_look_at_another(uploader, capsys):
    phage, name = EXAMPLES["lambda"].path, "<i>λ*1*.fa"
    uploader.upload({"name": name, "mimeType": "text/plain", "buffer": phage.read_bytes()})
    uploader.enter("ACGGTCATTGCA" * 20)
    expect(uploader.main).to_contain_text("240 symbols")
    uploader.click("E. coli")
    uploader.choose("Example", "Phage lambda")
    expect_command_numbers(uploader, capsys, phage)
    uploader.choose("Your inputs", name)
    expect(uploader.title).to_have_text(name)
    uploader.choose("Your inputs", "Pasted text")
    expect(uploader.main).to_contain_text("240 symbols")
