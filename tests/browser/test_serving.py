import sys
from contextlib import suppress
from glob import glob
from pathlib import Path
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from entropy_core.examples import EXAMPLES
from tests.browser.driving import Visitor, serve
from tests.cli.test_batch import record


def as_file(name, text):
    return {"name": name, "mimeType": "text/plain", "buffer": text.encode()}


def is_within(descriptor, folder):
    """On Linux this also finds open files that have no name."""
    with suppress(OSError):
        return descriptor.readlink().is_relative_to(folder)


def test_uploads_stay_with_their_visitor_and_off_the_disk_within_their_bound(
    browser, tmp_path, monkeypatch
):
    for variable in ("TMPDIR", "HOME"):
        monkeypatch.setenv(variable, str(tmp_path))
    monkeypatch.setenv("TIMEARROW_MAX_UPLOAD_MB", "2")
    monkeypatch.setenv("TIMEARROW_CACHE_MB", "1")
    with serve() as address:
        first = Visitor(browser, f"{address}/?source=upload")
        first.upload(as_file("same.fa", record("a", 1_900_000, 1)))
        expect(first.main).to_contain_text("1,900,000 symbols")
        second = Visitor(browser, first.page.url)
        expect(second.main).to_contain_text("Drop your file")
        second.upload(as_file("same.fa", record("a", 1_500_000, 2)))
        expect(second.main).to_contain_text("1,500,000 symbols")
        first.unfold("Method")
        first.click("bits")
        expect(first.main).to_contain_text("1,900,000 symbols")
        still_open = [
            each for each in map(Path, glob("/proc/[0-9]*/fd/*")) if is_within(each, tmp_path)
        ]
        assert not [
            path for path in (*tmp_path.rglob("*"), *still_open) if path.stat().st_size > 10**5
        ]

        first.upload(as_file("more.fa", record("a", 1_800_000, 3)))
        expect(first.main).to_contain_text("1,800,000 symbols")
        second.unfold("Method")
        second.click("bits")
        expect(second.main).to_contain_text("Upload it again")


def test_a_visitor_cannot_name_a_path(visit):
    path = str(EXAMPLES["lambda"].path)
    visitor = visit(f"/?source=example&example={quote(path)}")
    expect(visitor.main).to_contain_text("damaged")
    expect(visitor.title).to_contain_text("Human")
    visitor.enter(path)
    expect(visitor.main).to_contain_text("does not look like prose")
    visitor.choose("Format", "text")
    expect(visitor.title).to_have_text("Pasted text")
    expect(visitor.main).to_contain_text(f"{len(path)} symbols")


@pytest.mark.parametrize("is_in_config", [False, True])
def test_a_base_path_is_honoured(browser, tmp_path, monkeypatch, is_in_config):
    monkeypatch.chdir(tmp_path)
    if is_in_config:
        (tmp_path / ".streamlit").mkdir()
        (tmp_path / ".streamlit/config.toml").write_text('[server]\nbaseUrlPath = "/a/b/"\n')
    else:
        monkeypatch.setenv("STREAMLIT_SERVER_BASE_URL_PATH", "a/b")
    with serve(base="/a/b") as address:
        visitor = Visitor(browser, address + ("/?source=upload" if is_in_config else "/a/b/learn"))
        expect(visitor.main).to_contain_text(
            "Drop your file" if is_in_config else "Words come back"
        )
        assert visitor.page.url.startswith(f"{address}/a/b/")
        assert not visitor.complaints


def test_the_dashboard_starts_on_a_streamlit_without_the_internals_that_it_uses(browser):
    changed = (
        "import streamlit.runtime.memory_uploaded_file_manager as store, streamlit.web.cli;"
        "del streamlit.App, store.MemoryUploadedFileManager.remove_file;"
        "del streamlit.runtime.scriptrunner.get_script_run_ctx;"
        "from entropy_core.cli import main; main()"
    )
    logs = ["as under 'streamlit run'", "data stay until", "its own store"]
    with serve([sys.executable, "-c", changed], logs) as address:
        visitor = Visitor(browser, f"{address}/?source=upload")
        visitor.upload(as_file("a.fa", record("a", 5_000, 1)))
        expect(visitor.main).to_contain_text("5,000 symbols")
