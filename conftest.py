"""Here and not in tests/, so that it also covers the examples in docstrings."""

import os
from pathlib import Path

import pytest
from hypothesis import settings

# Set before NumPy loads, and inherited by servers: its idle threads would spin on the other core.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def real_data():
    folder = os.environ.get("TIMEARROW_TEST_DATA")
    if not folder:
        pytest.skip("set TIMEARROW_TEST_DATA to the folder of real data: see docs/development.md")
    return Path(folder)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.parent.name == "browser":
            item.add_marker("slow")


def pytest_make_parametrize_id(val, argname):
    """Archives hold the time of their making, so the workers' names for a test would differ."""
    return argname if isinstance(val, bytes) else None


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("TIMEARROW_FORBID_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"Skipped, which is forbidden here: {report.longrepr[2]}"
    return report
