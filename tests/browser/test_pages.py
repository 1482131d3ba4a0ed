import math
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from entropy_core.examples import EXAMPLES
from tests.browser.driving import Visitor, serve


def test_source_and_settings_survive_a_page_switch(uploader):
    uploader.upload(EXAMPLES["lambda"].path)
    uploader.slide("Word length", "Home", *["ArrowRight"] * 4)
    uploader.slide("Sample size", "ArrowLeft")
    uploader.slide("Censoring time", "ArrowLeft", "ArrowLeft")
    uploader.unfold("Method")
    uploader.click("bits")
    before = uploader.shown_numbers()
    uploader.go("Learn")
    uploader.go("Convergence")
    expect(uploader.page.locator(".headline h1")).to_have_text("phage_lambda.fa.gz")
    expect(uploader.page.locator(".js-plotly-plot")).to_have_count(6)
    expect(uploader.main).to_contain_text("bits per symbol")
    uploader.go("Explore")
    expect(uploader.numbers).to_have_text(before)
    expect(uploader.slider("Word length")).to_have_attribute("aria-valuetext", "5")


TITLES = {
    "explore": "Three-state",
    "convergence": "Three-state",
    "scan": "Three-state",
    "compare": "Compare",
    "learn": "Words come back",
    "paper": "The paper",
}


@pytest.mark.parametrize(
    ("order", "width", "colours"),
    [(list(TITLES), 1366, "light"), (list(TITLES)[::-1], 390, "dark")],
)
def test_deep_links_from_a_cold_server_fit_the_screen_and_stay_quiet(
    browser, order, width, colours
):
    with serve() as address:
        visitor = Visitor(browser, f"{address}/{order[0]}", width=width, colours=colours)
        for path in order:
            if path != order[0]:
                visitor.page.goto(f"{address}/{path}")
            expect(visitor.title).to_contain_text(TITLES[path])
            visitor.settle()
            expect(visitor.page.get_by_text("Page not found")).to_have_count(0)
            assert visitor.main.evaluate("main => main.scrollWidth <= main.clientWidth"), path
            expect(visitor.title).to_be_in_viewport()
            expect(visitor.page.locator(".question b")).to_have_count(int(path != "explore"))
        assert not visitor.complaints
        assert all(url.startswith((address, "data:", "blob:")) for url in visitor.requests)


def test_each_lesson_step_has_one_control_and_a_hidden_answer(visit):
    visitor = visit("/learn")
    for step in range(1, 8):
        expect(visitor.page.get_by_role("slider")).to_have_count(1)
        for key in ("End", "Home"):
            visitor.slide("", key)
        answer = visitor.page.get_by_test_id("stExpanderDetails")
        expect(answer).to_be_hidden()
        visitor.click("Question.")
        expect(answer).to_be_visible()
        if step < 7:
            visitor.page.get_by_role("button", name="Next").click()
            visitor.settle()
    visitor.go("Now try a sequence")
    expect(visitor.numbers).to_have_count(3)


def test_the_lessons_panel_follows_a_link_and_the_game_keeps_score(visit):
    visitor = visit("/learn?lesson=3&lesson_limit=0.6")
    assert visitor.slide("Censoring time") == f"{round(math.exp(14 * 0.6)):,}"
    assert visitor.slide("Censoring time", "ArrowRight") == "5,000"
    rings = []
    move = visitor.grab("Censoring time")
    for share in (0.9, 0.5):  # in mid-drag
        move(share)
        visitor.settle()
        drawn = visitor.page.locator("[data-chart=entropy]").evaluate(
            "c => c.data.map(t => t.y[0])"
        )
        rings.append((drawn[1], drawn[3], drawn[4]))
    visitor.page.mouse.up()
    (mean, fit, exact), (low_mean, low_fit, _) = rings
    assert low_mean < mean - 0.1
    assert (fit, low_fit) == pytest.approx((exact, exact), abs=0.04)
    assert f"{low_fit:.3f}" in visitor.shown_numbers()[0]
    visitor.click("7 · Your turn")
    right = 0
    for played in (1, 2, 3):
        guessed = visitor.page.locator(".strip").first.inner_text()
        visitor.page.get_by_role("button", name="Forwards").press("Enter")
        expect(score := visitor.page.locator(".verdict")).to_contain_text(f" of {played}, or")
        assert score.locator(".strip").inner_text() == guessed
        right += "ran forwards" in score.inner_text()
        expect(score).to_contain_text(f"Your score is {right} of {played}")


def test_deep_links_under_plain_streamlit_run(browser):
    app, options = (
        Path(__file__).parents[2] / "app.py",
        "'--server.headless=true', '--server.port', sys.argv[-1]",
    )
    program = f"import sys, streamlit.web.cli as cli; cli.main(['run', {str(app)!r}, {options}])"
    with serve([sys.executable, "-c", program]) as address:
        for link, shown in (
            ("scan?source=example&example=lambda&window=4000", "Windows of 4,000"),
            ("explore?q=0.6", "q = 0.6"),
        ):
            visitor = Visitor(browser, f"{address}/{link}")
            expect(visitor.main).to_contain_text(shown)
            expect(visitor.page.get_by_text("Page not found")).to_have_count(0)
            expect(visitor.page.get_by_role("link", name="Compare")).to_be_visible()


def test_a_bad_matrix_is_explained_and_kept(visitor):
    visitor.choose("Model", "Your own Markov chain")
    visitor.click("Options")
    matrix = visitor.page.get_by_role("textbox", name="Transition matrix")
    for text, shown in [("1 0\n0 1", "reducible"), ("1/2 1/2\n1/2 1/2", "No evidence")]:
        matrix.fill(text)
        matrix.press("Control+Enter")
        expect(visitor.main).to_contain_text(shown)
        expect(matrix).to_have_value(text)
    expect(visitor.page.get_by_role("img", name="The model's transitions")).to_be_visible()


def test_the_paper_page_draws_a_figure_and_the_experiment(visit):
    visitor = visit("/paper")
    expect(visitor.page.locator(".verdict")).to_contain_text("of the 40 estimates")
    visitor.page.get_by_role("button", name="Figure 6").press("Enter")
    expect(visitor.page.locator(".js-plotly-plot")).to_have_count(6)
    visitor.choose("Show", "The controlled experiment")
    visitor.slide("Censoring limit", "Home")
    expect(visitor.main).to_contain_text("> 0.1, exact 0.673")


def test_back_goes_through_the_lesson_step_by_step_and_each_starts_at_its_top(visit):
    visitor = visit("/learn", height=420)
    for _ in range(2):
        visitor.slide("", "ArrowRight")
        visitor.page.get_by_role("button", name="Next").click()
        visitor.settle()
        assert visitor.main.evaluate("main => main.scrollTop") == 0
    for go, title in [
        ("back", "Waiting measures"),
        ("back", "Words come back"),
        ("forward", "Waiting"),
    ]:
        getattr(visitor.page, f"go_{go}")()
        expect(visitor.title).to_contain_text(title)
        visitor.settle()


def test_convergence_says_how_many_symbols_are_needed(visit):
    for size, said in ((1_000_000, "needs about"), (1_000, "needs more than its 1,000 symbols")):
        expect(visit(f"/convergence?size={size}&q=0.6").page.locator(".verdict")).to_contain_text(
            said
        )
