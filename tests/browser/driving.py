"""Start the real dashboard on loopback, and use it in Chromium. The benchmarks use this too."""

import contextlib
import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import expect

expect.set_options(timeout=90_000)


def find_chromium(playwright):
    names = [
        "chromium-headless-shell",
        "chromium",
        "chromium-browser",
        "google-chrome",
        playwright.chromium.executable_path,
    ]
    return os.environ.get("TIMEARROW_CHROMIUM") or next(
        filter(None, map(shutil.which, names)), None
    )


def launch(playwright, profile="", flags=()):
    """Its tabs are the visitors. They share the ``profile``'s compiled scripts, for speed."""
    browser = playwright.chromium.launch_persistent_context(
        profile, executable_path=find_chromium(playwright), args=["--disable-gpu", *flags]
    )
    browser.add_init_script(path=Path(__file__).with_name("settling.js"))
    return browser


@contextlib.contextmanager
def serve(program=(sys.executable, "-m", "entropy_core"), logs=(), base=""):
    """Yield the address of a cold server. It must log each of ``logs`` once, and nothing else."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    command = [*program, "--no-browser", "--port", str(port)]
    with tempfile.TemporaryFile() as log:
        server = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        try:
            _await_port(port, server)
            yield f"http://127.0.0.1:{port}"
        finally:
            server.terminate()
            server.wait()
        log.seek(0)
        logged = log.read().decode(errors="replace")
    assert [logged.count(each) for each in logs] == [1] * len(logs), logged
    rest = [line for line in logged.splitlines() if not any(each in line for each in logs)]
    assert "".join(rest).removesuffix("Stopping...").strip().endswith(f":{port}{base}"), logged


def _await_port(port, server):
    while server.poll() is None:
        with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port)):
            return
        time.sleep(0.1)
    raise ChildProcessError("the dashboard did not start")


class Visitor:
    def __init__(self, browser, address, *, width=1366, height=768, colours="light"):
        self.page = browser.new_page()
        self.page.set_viewport_size({"width": width, "height": height})
        self.page.emulate_media(color_scheme=colours, reduced_motion="reduce")
        self.page.set_default_timeout(90_000)
        self.requests = []
        self.page.on("request", lambda request: self.requests.append(request.url))
        self.complaints = []
        self.page.on("pageerror", self.complaints.append)
        self.page.on("console", self._hear)
        self.page.goto(address)
        self.settle()

    def _hear(self, message):
        if message.type in ("error", "warning"):
            self.complaints.append(f"{message.text} at {message.location['url']}")

    def settle(self):
        """Until every change has been sent, run and drawn."""
        self.page.evaluate("settled()")
        expect(self.page.get_by_test_id("stException")).to_have_count(0)

    @contextlib.contextmanager
    def reaching(self, locator):
        """On Explore, a control that is not on the page is looked for under Options."""
        options = self.page.locator(".st-key-options button")
        is_hidden = not locator.count() and options.count()
        if is_hidden and options.get_attribute("aria-expanded") != "true":
            options.click()
            self.settle()
        yield locator
        self.settle()
        if is_hidden and options.get_attribute("aria-expanded") == "true":
            options.click()
            self.settle()

    def click(self, text):
        with self.reaching(self.page.get_by_text(text, exact=True)) as found:
            found.first.click()

    def choose(self, label, option, exact=False):
        with self.reaching(self.page.get_by_role("combobox", name=label)) as box:
            box.click()
            box.fill(option)
            self.page.get_by_role("option", name=option, exact=exact).click()

    def type(self, label, text, role="textbox"):
        with self.reaching(self.page.get_by_role(role, name=label)) as box:
            box.click()
            box.fill(text)
            box.press("Enter")

    def enter(self, text):
        self.type("Letters, numbers or an accession", text)

    def unfold(self, label):
        with self.reaching(self.page.locator("summary", has_text=label)) as summaries:
            if not summaries.first.evaluate("s => s.parentElement.open"):
                summaries.first.click()

    def grab(self, label):
        """Press the mouse on a slider's handle. Returns what moves it to a share of its track."""
        slider = self.slider(label)
        slider.scroll_into_view_if_needed()
        track = slider.bounding_box()

        def move(share):
            self.page.mouse.move(
                track["x"] + 8 + share * (track["width"] - 16), track["y"] + track["height"] / 2
            )

        move(slider.evaluate("s => (s.value - s.min) / (s.max - s.min)"))
        self.page.mouse.down()
        return move

    def go(self, link):
        self.page.get_by_role("link", name=link).click()
        self.settle()

    def upload(self, files):
        """An uploader that has taken its files is replaced by an empty one."""
        chooser = self.page.locator("input[type=file]").element_handle()
        chooser.set_input_files(files)
        self.page.wait_for_function("chooser => !chooser.isConnected", arg=chooser)
        self.settle()

    def time_upload(self, path):
        """Seconds from choosing the file to its first verdict."""
        start = time.perf_counter()
        self.page.locator("input[type=file]").first.set_input_files(path)
        self.page.locator(".headline h1", has_text=Path(path).name).wait_for()
        self.page.locator(".verdict").first.wait_for()
        return time.perf_counter() - start

    def download(self, button):
        with self.page.expect_download() as started:
            self.page.get_by_role("button", name=button).first.press("Enter")
        return started.value.path().read_bytes()

    def slider(self, label):
        return self.page.get_by_role("slider", name=label)

    def slide(self, label, *keys):
        """Press keys on a slider, and return what it then shows."""
        with self.reaching(self.slider(label)) as slider:
            for key in keys:
                slider.press(key)
            self.settle()
            return slider.get_attribute("aria-valuetext")

    def texts(self, locator, count):
        """Read only once all of them have been drawn."""
        expect(locator).to_have_text([re.compile(r"\S")] * count)
        return locator.all_inner_texts()

    def shown_numbers(self):
        return self.texts(self.numbers, 3)

    @property
    def numbers(self):
        return self.page.locator(".live [data-number]")

    @property
    def title(self):
        return self.page.locator(".headline h1")

    @property
    def main(self):
        return self.page.get_by_test_id("stMain")
