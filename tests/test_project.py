import ast
import graphlib
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

import entropy_core as ec
import run

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]

# A part may import from itself and from the parts before it.
FLOW = [
    "version",
    "errors",
    "support",
    "settings",
    "coordinates",
    "provenance",
    "sequence",
    "signals",
    "readers",
    "examples",
    "models",
    "recurrence",
    "estimators",
    "result",
    "saved_result",
    "caveats",
    "analysis",
    "studies",
    "output",
    "api",
    "__init__",
    "cli",
    "__main__",
]


def imports_of(path):
    """Every dotted name that the file imports, inside functions too."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (each.name for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from (f"{node.module}.{each.name}" for each in node.names)


@pytest.mark.parametrize("folder", ["entropy_core", "pages"])
def test_imports_point_back_along_the_flow_of_data(folder):
    paths = list((ROOT / folder).rglob("*.py"))
    assert len(paths) > 20
    for path in paths:
        part = path.relative_to(ROOT / folder).parts[0].removesuffix(".py")
        for name in imports_of(path):
            package, second, *_ = (*name.split("."), "")
            if folder == "pages":
                assert package not in ("numpy", "scipy", "numba") or path.stem == "sized_cache", (
                    path
                )
                assert package != "pages" or second == "parts", path
                assert (package, second) != ("entropy_core", "cli"), path
                is_internal = package == "streamlit" and second not in ("", "components")
                assert not is_internal or path.parent.name == "server", path
            elif package == "entropy_core":
                target = second if second in FLOW else "__init__"
                assert FLOW.index(target) <= FLOW.index(part), f"{path}: {name}"
            else:
                assert package not in ("streamlit", "pages"), f"{path} imports {name}"
                assert package != "plotly" or part in ("output", "cli"), f"{path} imports {name}"


def test_no_modules_import_each_other_in_a_circle():
    paths = [path for top in ("entropy_core", "pages") for path in (ROOT / top).rglob("*.py")]
    modules = {".".join(path.relative_to(ROOT).with_suffix("").parts): path for path in paths}
    needs = {
        module: {each for name in imports_of(path) for each in (name, name.rpartition(".")[0])}
        & modules.keys()
        for module, path in modules.items()
    }
    assert "entropy_core.result" in needs["entropy_core.api"]
    graphlib.TopologicalSorter(needs).prepare()  # raises on a circle, and names it


def test_every_folder_is_small_and_says_what_goes_in_it():
    for folder in {
        path.parent for top in ("entropy_core", "pages") for path in (ROOT / top).rglob("*.py")
    }:
        assert len(list(folder.glob("*.py"))) <= 16, folder
        assert ast.get_docstring(ast.parse((folder / "__init__.py").read_bytes())), folder
        assert f"{folder.name}/" in (ROOT / "docs/architecture.md").read_text(encoding="utf-8")


def test_the_library_and_command_start_without_the_heavy_packages():
    heavy = {"streamlit", "dask", "pandas", "pyarrow", "plotly"}
    code = (
        f"import sys, entropy_core.cli.analyze, entropy_core.api; print({heavy} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@pytest.mark.slow
def test_the_dashboards_server_starts_before_numpy_and_numba():
    code = "import sys, entropy_core.cli.dashboard, pages.parts.server.launcher;"
    code += "print({'numpy', 'numba'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT).strip() == b"set()"


def test_requirements_match_the_package_and_hold_streamlit_to_one_minor_version():
    required = (ROOT / "requirements.txt").read_text().splitlines()
    assert [line.partition(",<")[0] for line in required] == PROJECT["dependencies"]
    minor = int(re.search(r"streamlit>=1\.(\d+)", str(required))[1])
    assert f"streamlit>=1.{minor},<1.{minor + 1}" in required


@pytest.mark.parametrize(("machine", "is_capped"), [("x86_64", True), ("arm64", False)])
def test_only_intel_macs_are_held_to_the_last_numba_with_wheels_for_them(machine, is_capped):
    mac = {"sys_platform": "darwin", "platform_machine": machine}
    wanted = [Requirement(each) for each in PROJECT["dependencies"] if each.startswith("numba")]
    ranges = [each.specifier for each in wanted if not each.marker or each.marker.evaluate(mac)]
    assert all("0.62.1" in each for each in ranges)
    assert any("0.63.0" not in each for each in ranges) == is_capped


def test_a_failed_install_gives_pips_own_cause():
    said = run.explain("Collecting llvmlite\nERROR: Failed building wheel for llvmlite\n")
    assert "Failed building wheel for llvmlite" in said
    assert "no build for Python" in said
    assert "network" not in said


def test_the_citation_names_this_version():
    assert f"\nversion: {ec.__version__}\n" in (ROOT / "CITATION.cff").read_text(encoding="utf-8")
