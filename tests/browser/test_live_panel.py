import sys
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

import entropy_core as ec
from entropy_core.cli import main
from tests.browser.driving import Visitor, serve
from tests.test_project import ROOT

PHAGE, LINK = ec.load_example("lambda"), "/?source=example&example=lambda"
CHARTS = "() => [...document.querySelectorAll('.live .js-plotly-plot')]"


def shown(page, label):
    return int(
        page.get_by_role("slider", name=label)
        .get_attribute("aria-valuetext")
        .split()[0]
        .replace(",", "")
    )


def expect_analysis(page, **settings):
    """The numbers, and the points of both curves."""
    result = ec.analyze(PHAGE, **settings)
    values = result.forward.entropy, result.reverse.entropy, result.entropy_production
    expect(page.locator("[data-number]")).to_contain_text([f"{each:z.3f}" for each in values])
    expect(page.locator("[data-chart][aria-busy=true]")).to_have_count(0)
    traces = dict(page.evaluate(f"({CHARTS})().flatMap(c => c.data.map(t => [t.meta, t.y]))"))
    assert traces["gap"] == pytest.approx(values[:2], abs=1e-4)
    assert traces["reverse weak"][:3] == pytest.approx(
        [each.entropy for each in result.curve.reverse[:3]], abs=1e-4
    )


def shapes(page):
    """What is drawn of the histograms, which have no error bands to wait for."""
    paths = page.locator("[data-chart=histograms] .scatterlayer path")
    return sorted(
        filter(None, paths.evaluate_all("all => all.map(each => each.getAttribute('d'))"))
    )


def address_of(visitor):
    return dict(parse_qsl(urlsplit(visitor.page.url).query))


def test_in_mid_drag_the_numbers_are_those_of_analyze_and_the_server_hears_nothing(visit):
    visitor, settings = visit(LINK), {}
    page = visitor.page
    for label, name, shares in [
        ("Censoring time", "censor_time", (0.9, 0.6)),
        ("Word length", "length", (0.7, 0.2)),
        ("Censoring time", "censor_time", (0.5, 0.8)),
    ]:
        heard, move = (page.evaluate("reruns"), len(visitor.requests)), visitor.grab(label)
        for share in shares:
            move(share)
            visitor.settle()
            settings[name] = shown(page, label)
            expect_analysis(page, **settings)
            if name == "censor_time":  # the last release's error bands must not linger
                fills = page.locator("[data-chart=entropy] .js-fill")
                assert not fills.evaluate_all("all => all.some(f => f.getBBox().height > 0)")
        assert (page.evaluate("reruns"), len(visitor.requests)) == heard
        assert address_of(visitor)[name] != str(settings[name])
        page.mouse.up()
        visitor.settle()
        assert address_of(visitor)[name] == str(settings[name])
        expect(visitor.numbers).to_contain_text(["±"] * 3)
    assert shapes(page) == shapes(visit(page.url).page)
    for label in ("word length", "censoring time"):
        page.get_by_role("button", name=f"Automatic {label}", pressed=False).click()
    visitor.settle()
    assert [address_of(visitor)[name] for name in settings] == ["auto", "auto"]
    expect_analysis(page)


def test_no_move_is_lost_and_the_charts_stay_while_the_server_is_behind(visit):
    visitor = visit(f"{LINK}&censor_time=12345")
    page = visitor.page
    expect_analysis(page, censor_time=12_345)
    page.evaluate(f"({CHARTS})().forEach(chart => chart.isOriginal = true)")
    visitor.grab("Sample size")(0.6)
    page.mouse.up()
    move = visitor.grab("Word length")  # and the answer for m comes during this drag
    move(0.3)
    visitor.settle()
    length = shown(page, "Word length")
    page.mouse.up()
    visitor.slide("Censoring time", "ArrowLeft")
    settings = {"length": length, "censor_time": 10_000, "samples": shown(page, "Sample size")}
    assert settings["samples"] < 20_000
    assert {name: int(address_of(visitor)[name]) for name in settings} == settings
    expect_analysis(page, **settings)
    assert page.evaluate(f"({CHARTS})().every(chart => chart.isOriginal)")


def test_on_a_phone_under_plain_streamlit_they_stack_and_follow_a_finger(browser):
    plain = (
        "import runpy, sys; port = sys.argv[-1];"
        f"sys.argv = ['streamlit', 'run', {str(ROOT / 'app.py')!r}, '--server.headless=true',"
        "'--server.port', port]; runpy.run_module('streamlit', run_name='__main__')"
    )
    with serve([sys.executable, "-c", plain]) as address:
        visitor = Visitor(browser, address + LINK, width=390, colours="dark")
        page = visitor.page
        boxes = [each.bounding_box() for each in page.locator(".live .js-plotly-plot").all()]
        assert len({box["x"] for box in boxes}) == 1
        assert [box["width"] > 330 for box in boxes] == [True] * 4
        (slider := visitor.slider("Word length")).scroll_into_view_if_needed()
        box, session = slider.bounding_box(), browser.new_cdp_session(page)
        session.send("Emulation.setTouchEmulationEnabled", {"enabled": True})
        for kind, shares in [("Start", [0.7]), ("Move", [0.5]), ("Move", [0.3]), ("End", [])]:
            points = [{"x": box["x"] + each * box["width"], "y": box["y"] + 15} for each in shares]
            session.send(
                "Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points}
            )
        visitor.settle()
        assert address_of(visitor)["length"] == "4"
        expect_analysis(page, length=4)
        assert not visitor.complaints


def test_a_reports_sliders_work_with_no_server_and_no_network(browser, tmp_path):
    report = tmp_path / "report.html"
    assert main(["analyze", "lambda", "--example", "--report", str(report)]) == 0
    with browser.browser.new_context(offline=True) as context:
        page = context.new_page()
        page.goto(report.as_uri())
        expect_analysis(page)
        expect(page.get_by_role("slider", name="Sample size")).to_be_disabled()
        for label, keys in (("Word length", 3), ("Censoring time", 1)):
            for _ in range(keys):
                page.get_by_role("slider", name=label).press("ArrowLeft")
        expect_analysis(page, length=5, censor_time=20_000)
