"""A lecture hall on one server: python -m benchmarks.classroom FILE [CHECKOUT]

The server is started 40 s before a hundred visitors arrive. They move sliders on the models and
examples, each pausing 1 to 5 s between moves, while one more uploads FILE in Chromium. The hundred
speak the browser's protocol without drawing, since so many browsers would take the cores from the
server. A drag asks nothing of it, so a redraw here runs from the release to the server's last
message. Then CHECKOUT's own class is run.
"""

import json
import os
import random
import statistics
import subprocess
import sys
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import psutil
from playwright.sync_api import sync_playwright
from streamlit.proto.Alert_pb2 import Alert
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

from benchmarks.timing import print_table
from tests.browser.driving import Visitor, launch, serve

VISITORS, SECONDS, EARLY = 100, 120, 40
SOURCES = ("source=example&example=chr20", "source=example&example=lambda", "source=model")
SLIDERS = {"Word length": "length", "Sample size": "samples", "Censoring time": "censor_time"}


def redraw(socket, request: BackMsg) -> tuple[float, str, dict]:
    """The seconds that a run takes, and the live panel's id and data."""
    start = time.perf_counter()
    socket.send(request.SerializeToString())
    while not (reply := ForwardMsg.FromString(socket.recv(300))).HasField("script_finished"):
        element = reply.delta.new_element
        if element.HasField("exception") or element.alert.format == Alert.ERROR:
            raise RuntimeError(element)
        if element.HasField("bidi_component"):
            panel = element.bidi_component
            request.rerun_script.fragment_id = reply.delta.fragment_id
    return time.perf_counter() - start, panel.id, json.loads(panel.json)


def student(address: str, number: int, over: Event) -> list[tuple[str, float]]:
    """Every other one has a seed of their own, and so shares no search with the rest."""
    chance, request = random.Random(number), BackMsg()
    request.rerun_script.query_string = f"{SOURCES[number % 3]}&seed={number * (number % 2)}"
    patient = {"max_size": None, "proxy": None, "open_timeout": 300, "ping_interval": None}
    with connect(f"ws{address[4:]}/_stcore/stream", **patient) as socket:
        seconds, panel, data = redraw(socket, request)
        times = [("First page, all at once", seconds)]
        while not over.wait(chance.uniform(1, 5)):
            if data["grid"]:
                grid = json.loads(data["grid"])
            lengths = range(1, len(grid["forward"]["words"]))
            steps = {"length": lengths, "samples": data["sizes"], "censor_time": grid["times"]}
            name = chance.choice(list(SLIDERS))
            moves = {SLIDERS[name]: chance.choice(steps[SLIDERS[name]])}
            moves |= {"serial": len(times), "grid": data["gridName"]}
            request.rerun_script.ClearField("widget_states")
            states = request.rerun_script.widget_states.widgets
            states.add(id=panel, json_value=json.dumps({"moves": moves}))
            seconds, panel, data = redraw(socket, request)
            times += [(name, seconds), ("Any slider", seconds)]
    return times


def watch_memory(server: psutil.Process, over: Event) -> int:
    peak = 0
    while not over.wait(0.05):
        peak = max(peak, server.memory_info().rss)
    return peak


def main(file: str) -> None:
    over, times = Event(), defaultdict(list)
    with serve() as address, ThreadPoolExecutor(VISITORS + 1) as pool:
        memory = pool.submit(watch_memory, psutil.Process().children()[0], over)
        try:
            with sync_playwright() as playwright:
                uploader = Visitor(launch(playwright), address)
                uploader.page.set_default_timeout(300_000)
                time.sleep(EARLY)
                students = [pool.submit(student, address, each, over) for each in range(VISITORS)]
                began = time.perf_counter()
                time.sleep(SECONDS / 4)
                upload = uploader.time_upload(file)
                time.sleep(max(SECONDS - (time.perf_counter() - began), 0))
        finally:
            over.set()
        for each in students:
            for name, seconds in each.result():
                times[name].append(seconds)
    rows = [
        [
            name,
            len(each),
            f"{statistics.median(each):.2f} s",
            f"{statistics.quantiles(each, n=20)[-1]:.2f} s",
        ]
        for name, each in sorted(times.items())
    ]
    print_table(["Redraw", "Count", "Median", "95th percentile"], rows)
    print(
        f"Upload to verdict {upload:.1f} s. Server's peak memory {memory.result() / 1e6:,.0f} MB."
    )


if __name__ == "__main__":
    main(sys.argv[1])
    for checkout in sys.argv[2:]:
        command = [sys.executable, "-m", "benchmarks.classroom", os.path.abspath(sys.argv[1])]
        subprocess.run(command, cwd=checkout, check=True)
