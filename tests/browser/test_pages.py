import pytest
from playwright.sync_api import expect

from entropy_core.examples import EXAMPLES
from tests.browser.driving import Visitor, serve


def test_source_and_settings_survive_a_page_switch(visitor):
    visitor.upload(EXAMPLES["lambda"].path)
    visitor.slide("Word length", *["ArrowRight"] * 5)
    visitor.slide("Sample size", "ArrowLeft")
    visitor.slide("Censoring time", "ArrowLeft", "ArrowLeft")
    visitor.click("bits")
    before = visitor.numbers.all_inner_texts()
    visitor.go("Learn")
    visitor.go("Convergence")
    expect(visitor.page.locator(".headline h1")).to_have_text("phage_lambda.fa.gz")
    expect(visitor.page.locator(".js-plotly-plot")).to_have_count(6)
    expect(visitor.main).to_contain_text("bits per symbol")
    visitor.go("Explore")
    expect(visitor.numbers).to_have_text(before)
    expect(visitor.slider("Word length")).to_have_attribute("aria-valuetext", "5")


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
    screen = {"viewport": {"width": width, "height": 768}, "color_scheme": colours}
    with serve() as address:
        visitor = Visitor(browser, f"{address}/{order[0]}", **screen)
        for path in order:
            expect(visitor.page.get_by_text("Page not found")).to_have_count(0)
            visitor.page.goto(f"{address}/{path}")
            expect(visitor.title).to_contain_text(TITLES[path])
            visitor.settle()
            assert visitor.main.evaluate("main => main.scrollWidth <= main.clientWidth"), path
            expect(visitor.title).to_be_in_viewport()
        assert not visitor.complaints
        assert all(url.startswith((address, "data:", "blob:")) for url in visitor.requests)
        visitor.page.context.close()


def test_each_lesson_step_has_one_control_and_a_hidden_answer(visitor):
    visitor.go("Learn")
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
    for text, shown in [("1 0\n0 1", "reducible"), ("1/2 1/2\n1/2 1/2", "exact 0.693")]:
        matrix.fill(text)
        matrix.press("Control+Enter")
        expect(visitor.main).to_contain_text(shown)
        expect(matrix).to_have_value(text)
    expect(visitor.main.locator("img")).to_be_visible()


def test_the_paper_page_draws_a_figure_and_the_experiment(visitor):
    visitor.go("Paper")
    visitor.choose("Show", "Figure 6")
    expect(visitor.page.locator(".js-plotly-plot")).to_have_count(6)
    visitor.choose("Show", "The controlled experiment")
    visitor.slide("Censoring limit", "Home")
    expect(visitor.main).to_contain_text("> 0.1, exact 0.673")
