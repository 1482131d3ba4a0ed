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
        assert not visitor.complaints
        assert all(url.startswith((address, "data:", "blob:")) for url in visitor.requests)


def test_each_lesson_step_has_one_control_and_a_hidden_answer(visit):
    visitor = visit("/learn")
    for step in range(1, 7):
        expect(visitor.page.get_by_role("slider")).to_have_count(1)
        for key in ("End", "Home"):
            visitor.slide("", key)
        answer = visitor.page.get_by_test_id("stExpanderDetails")
        expect(answer).to_be_hidden()
        visitor.click("Question.")
        expect(answer).to_be_visible()
        if step < 6:
            visitor.page.get_by_role("button", name="Next").click()
            visitor.settle()
    visitor.go("Now try a sequence")
    expect(visitor.numbers).to_have_count(3)


def test_a_bad_matrix_is_explained_and_kept(visitor):
    visitor.choose("Model", "Your own Markov chain")
    matrix = visitor.page.get_by_role("textbox", name="Transition matrix")
    for text, shown in [("1 0\n0 1", "reducible"), ("1/2 1/2\n1/2 1/2", "rate: 0.693")]:
        matrix.fill(text)
        matrix.press("Control+Enter")
        expect(visitor.main).to_contain_text(shown)
        expect(matrix).to_have_value(text)
    expect(visitor.page.get_by_role("img", name="The model's transitions")).to_be_visible()


def test_the_paper_page_draws_a_figure_and_the_experiment(visit):
    visitor = visit("/paper")
    visitor.choose("Show", "Figure 6")
    expect(visitor.page.locator(".js-plotly-plot")).to_have_count(6)
    visitor.choose("Show", "The controlled experiment")
    visitor.slide("Censoring limit", "Home")
    expect(visitor.main).to_contain_text("> 0.1, exact 0.673")
