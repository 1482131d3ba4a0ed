import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driving import Visitor, find_chromium, launch, serve


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        if not find_chromium(playwright):
            pytest.skip("no Chromium: install it, or set TIMEARROW_CHROMIUM")
        yield launch(playwright)


@pytest.fixture(scope="session")
def address():
    with serve() as running:
        yield running


@pytest.fixture
def visitor(browser, address):
    visitor = Visitor(browser, address)
    yield visitor
    visitor.page.context.close()
    assert not visitor.complaints
    assert all(url.startswith((address, "data:", "blob:")) for url in visitor.requests)
