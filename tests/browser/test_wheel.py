import json
import subprocess
import sys
import venv

import pytest
from playwright.sync_api import expect

import entropy_core as ec
from tests.browser.driving import Visitor, serve
from tests.test_project import PROJECT, ROOT


def test_the_wheel_works_alone_on_the_oldest_dependencies(browser, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYTHONPATH", raising=False)
    python = [sys.executable, "-m"]
    subprocess.run([*python, "build", "--no-isolation", "--outdir", "dist", ROOT], check=True)
    venv.create("clean", symlinks=sys.platform != "win32")
    scripts = tmp_path / "clean" / ("Scripts" if sys.platform == "win32" else "bin")
    # Later Pythons have no builds of the oldest versions.
    oldest = [each.replace(">=", "==") for each in PROJECT["dependencies"] if ">=" in each]
    wanted = [*tmp_path.glob("dist/*.whl"), *(oldest if sys.version_info < (3, 13) else ())]
    install = ["pip", "--python", scripts / "python", "install", "--quiet", "--no-compile"]
    subprocess.run([*python, *install, *wanted], check=True)

    command = [scripts / "timearrow", "analyze", "lambda", "--example", "--json"]
    result = json.loads(subprocess.check_output([*command, "--report", "report.html"]))
    expected = ec.analyze(ec.load_example("lambda"))
    assert result["entropy_production"] == pytest.approx(expected.entropy_production)
    assert result["input"]["sha256"] in (tmp_path / "report.html").read_text(encoding="utf-8")

    with serve([scripts / "timearrow"]) as address:
        visitor = Visitor(browser, f"{address}/?source=example&example=lambda")
        expect(visitor.numbers.last).to_contain_text(f"{expected.entropy_production:.3f}")
        expect(visitor.page.locator(".live .js-plotly-plot .trace").first).to_be_attached()
        expect(visitor.page.get_by_text("Deploy")).to_have_count(0)  # so its settings were found
        assert not visitor.complaints
