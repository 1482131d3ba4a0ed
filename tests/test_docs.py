"""Blocks marked python or sh are run, a page at a time. Those marked bash install or serve."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import entropy_core as ec
from entropy_core.cli import main

ROOT = Path(__file__).parents[1]
PAGES = {path.name: path for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))}
TEXTS = {name: path.read_text(encoding="utf-8") for name, path in PAGES.items()}


def blocks(name, language):
    return "".join(re.findall(rf"^```{language}\n(.*?)^```", TEXTS[name], re.DOTALL | re.MULTILINE))


@pytest.mark.parametrize("name", [each for each in PAGES if blocks(each, "(?:sh|python)")])
@pytest.mark.slow
def test_examples_run(name, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    script = ["bash", "-eo", "pipefail", "-c", blocks(name, "sh")]
    ran = subprocess.run(script, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stderr
    exec(blocks(name, "python"), {})
    printed = ran.stdout + capsys.readouterr().out
    assert printed
    for line in blocks(name, "output").splitlines():
        assert line in printed


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(name):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", TEXTS[name]):
        target = PAGES[name].parent / file if file else PAGES[name]
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", TEXTS[target.name], re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings
            ]


def test_the_reference_names_every_export():
    for name in (*ec.__all__, *ec.models.__all__):
        assert re.search(rf"[`.]{name}\b", TEXTS["reference.md"]), name


@pytest.mark.parametrize("command", ["dashboard", "analyze", "scan", "batch", "reproduce"])
def test_the_reference_names_every_flag(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    flags = set(re.findall(r"^  (--[a-z-]+)", capsys.readouterr().out, re.MULTILINE))
    assert flags
    assert {flag for flag in flags if f"`{flag}" not in TEXTS["reference.md"]} == set()
