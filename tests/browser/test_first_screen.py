import re

import pytest
from playwright.sync_api import expect

import entropy_core as ec
from entropy_core.cli import main
from entropy_core.output.answer import quotable
from entropy_core.output.units import Unit

# Each piece of text in view: its words, its size, and whether it is in a chart.
TEXTS = """() => {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), found = [];
  while (walker.nextNode()) {
    const node = walker.currentNode, parent = node.parentElement, range = document.createRange();
    range.selectNode(node);
    const box = range.getBoundingClientRect(), text = node.data.replace(/\\u200b/g, "").trim();
    const isShown = parent.checkVisibility({visibilityProperty: true, opacityProperty: true});
    if (text && isShown && box.width > 1 && box.top < innerHeight && box.bottom > 0) {
      found.push([text, parseFloat(getComputedStyle(parent).fontSize), !!parent.closest("figure")]);
    }
  }
  return found;
}"""
OUTSIDE_AXES = """() => [...document.querySelectorAll(".live .js-plotly-plot")].flatMap(chart =>
  chart.data.filter(trace => ["x", "y"].some(side => {
    const axis = chart._fullLayout[(trace[side + "axis"] ?? side).replace(side, side + "axis")];
    const [low, high] = axis.range.map(axis.r2d);
    const isOutside = each => each < low - 1e-9 || each > high + 1e-9;
    return trace[side].some((each, at) => trace.y[at] !== null && isOutside(each));
  })).map(trace => trace.meta ?? trace.name))"""
CHARTS = "[data-chart=histograms], [data-chart=entropy]"


def test_every_example_has_its_charts_and_sliders_in_view_with_few_words(visitor):
    page = visitor.page
    for button, title in [
        ("A model", "Three-state"),
        ("Human DNA", "chromosome 20"),
        ("E. coli", "K-12"),
        ("Heartbeat", "ups and downs"),
        ("Moby Dick", "Moby Dick"),
    ]:
        visitor.click(button)
        expect(visitor.title).to_contain_text(title)
        expect(page.locator(".verdict")).to_contain_text("Irreversible, p < 0.0001")
        for each in page.locator(f".verdict, .live input, {CHARTS}").all():
            expect(each).to_be_in_viewport(ratio=1)
        for box in (each.bounding_box() for each in page.locator(CHARTS).all()):
            assert (box["width"] >= 460, box["height"] >= 340) == (True, True)
        words = [text.split() for text, _, in_chart in page.evaluate(TEXTS) if not in_chart]
        assert 50 < sum(map(len, words)) <= 130
        expect(page.locator(".caveats details")).to_have_count(0)
        assert not page.evaluate(OUTSIDE_AXES)
        page.set_viewport_size({"width": 1280, "height": 720})
        visitor.settle()
        for each in page.locator(CHARTS).all():
            expect(each.locator(".g-xtitle")).to_be_in_viewport(ratio=1)
        page.set_viewport_size({"width": 1366, "height": 768})
    expect(page.locator(".arrow")).to_contain_text("␣")
    expect(page.get_by_text("Upload", exact=True)).to_have_count(1)


def test_axes_hold_their_curves_and_no_raw_wording_shows_wherever_the_sliders_stand(visit):
    visitor = visit("/?source=example&example=lambda&length=10&censor_time=80")
    visitor.unfold("Details")
    visitor.unfold("What are these?")
    for label, key in [
        ("Word length", "Shift"),
        ("Word length", "Home"),
        ("Censoring time", "End"),
        ("Word length", "End"),
        ("Censoring time", "Home"),
    ]:
        visitor.slide(label, key)
        assert not visitor.page.evaluate(OUTSIDE_AXES)
        assert not re.search(
            r"Only 0 |at most 0\.0+\b|\b[Thĥêe]_[cRp]\b", visitor.main.inner_text()
        )


def test_the_first_tab_reaches_the_word_length_and_copy_gives_the_sentence(visit):
    visitor = visit("/?source=example&example=lambda")
    visitor.page.keyboard.press("Tab")
    expect(visitor.slider("Word length")).to_be_focused()
    visitor.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    visitor.click("Copy")
    expected = quotable(ec.analyze(ec.load_example("lambda")), Unit.NATS)
    assert visitor.page.evaluate("navigator.clipboard.readText()") == expected


def expect_presentation(page):
    expect(page.locator(".is-presenting h1")).to_contain_text("Phage lambda")
    expect(page.locator("[data-chart=entropy] .gtitle")).to_have_css("font-size", "24px")
    assert min(size for _, size, _ in page.evaluate(TEXTS)) >= 18
    for each in page.locator(f".live input, {CHARTS}").all():
        expect(each).to_be_in_viewport(ratio=1)
    page.locator(".is-presenting h1").click()
    for key in ("ArrowLeft", "ArrowDown", "ArrowLeft"):
        page.keyboard.press(key)
    for label, shown in (("Word length", "7"), ("Censoring time", "20,000")):
        expect(page.get_by_role("slider", name=label)).to_have_attribute("aria-valuetext", shown)
    page.keyboard.press("Escape")
    expect(page.locator(".verdict")).to_be_visible()


def test_the_presentation_view_by_its_button_and_its_link(visit):
    visitor = visit("/?source=example&example=lambda")
    visitor.click("Present")
    later = visit(visitor.page.url)
    expect_presentation(later.page)
    later.settle()
    assert "view=" not in later.page.url


@pytest.mark.parametrize("ending", ["", "?view=present"])
def test_a_report_has_it_too(browser, tmp_path, ending):
    report = tmp_path / "report.html"
    assert main(["analyze", "lambda", "--example", "--report", str(report)]) == 0
    page = browser.new_page()
    page.goto(report.as_uri() + ending)
    if not ending:
        page.get_by_role("button", name="Present").click()
    expect_presentation(page)
