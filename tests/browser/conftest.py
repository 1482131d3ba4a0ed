import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driving import Visitor, find_chromium, launch, serve

# Tabs share one process and its compiled scripts, and live too briefly to gain from optimising.
BRIEF_VISITS = (
    "--renderer-process-limit=1",
    "--disable-site-isolation-trials",
    "--js-flags=--no-opt --no-maglev --no-flush-bytecode",
)


@pytest.fixture(scope="module")  # while Playwright runs, Dask's tests could not
def chromium(tmp_path_factory):
    with sync_playwright() as playwright:
        if not find_chromium(playwright):
            pytest.skip("no Chromium: install it, or set TIMEARROW_CHROMIUM")
        with launch(
            playwright, tmp_path_factory.getbasetemp() / "profile", BRIEF_VISITS
        ) as launched:
            yield launched


@pytest.fixture
def browser(chromium):
    yield chromium
    for page in chromium.pages[1:]:
        page.close()


@pytest.fixture(scope="session")
def address():
    with serve() as running:
        yield running


@pytest.fixture
def visit(browser, address):
    """Opens a link as a new visitor, who must get no complaint and ask no other host."""
    visitors = []

    def open_link(link="/", **screen):
        visitors.append(Visitor(browser, address + link.removeprefix(address), **screen))
        return visitors[-1]

    yield open_link
    for visitor in visitors:
        assert not visitor.complaints
        assert all(url.startswith((address, "data:", "blob:")) for url in visitor.requests)


@pytest.fixture
def visitor(visit):
    return visit()


@pytest.fixture
def uploader(visit):
    """A visitor who is spared the opening charts."""
    return visit("/?source=upload")
