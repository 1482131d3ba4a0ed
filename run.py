"""Run Time Arrow from a checkout, in an environment of its own (.venv).

python run.py               open the dashboard
python run.py test          run ruff, mypy and pytest
python run.py test --quick  the same, without the slow tests
python run.py ARGUMENTS     the same as: timearrow ARGUMENTS
"""

import os
import re
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = str(ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))


def explain(output: str) -> str:
    """pip's last words, and what to do about them."""
    remedies = {
        r"CERTIFICATE_VERIFY_FAILED": "A certificate was refused. Name your proxy's in PIP_CERT.",
        r"ConnectionError|ProxyError|[Tt]imed out": "Check the network, and run this again.",
        r"No space left": "Free about 1 GB on this disk, and run this again.",
        r"Failed (?:to build|building)|subprocess-exited|No matching distribution|ResolutionImp": (
            f"A package has no build for Python {sys.version.split()[0]} on this system. Remove "
            ".venv, and run this with another Python, such as 3.12."
        ),
    }
    found = (remedy for sign, remedy in remedies.items() if re.search(sign, output))
    said = "\n".join(output.strip().splitlines()[-15:])
    return f"Could not install the dependencies. pip said:\n{said}\n\n{next(found, '')}".strip()


def install(extras: str) -> None:
    """Install the project, unless it was done here for this very pyproject.toml."""
    stamp = ENVIRONMENT / f"installed{extras}"
    wanted = os.fsencode(ROOT) + (ROOT / "pyproject.toml").read_bytes()
    if os.path.exists(PYTHON) and stamp.exists() and stamp.read_bytes() == wanted:
        return
    print("Setting up .venv, which takes a minute or two the first time.", file=sys.stderr)
    try:
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    except subprocess.CalledProcessError:
        sys.exit("Could not make .venv. On Debian or Ubuntu, install python3-venv first.")
    # An older wheel is better than a newer source archive, which needs a compiler.
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--prefer-binary", "--editable", f".{extras}"]
    pip += ["--no-compile"] * bool(extras)  # the tests import a small part of what they install
    done = subprocess.run(pip, cwd=ROOT, capture_output=True, text=True, errors="replace")
    if done.returncode:
        sys.exit(explain(done.stdout + done.stderr))
    stamp.write_bytes(wanted)


def test(arguments: "list[str]") -> int:
    install("[test]")
    arguments = ["-m not slow" if each == "--quick" else each for each in arguments]
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # the tests start Python a hundred times
    for check in (
        ["ruff", "check"],
        ["ruff", "format", "--check"],
        ["mypy"],
        ["pytest", "--numprocesses=2", "--dist=worksteal", *arguments],
    ):
        if status := subprocess.call([PYTHON, "-m", *check], cwd=ROOT):
            return status
    return 0


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Time Arrow needs Python 3.11 or later.")
    if arguments[:1] == ["test"]:
        return test(arguments[1:])
    install("")
    command = [PYTHON, "-m", "entropy_core", *arguments]
    if os.name == "posix":
        os.execv(PYTHON, command)
    return subprocess.call(command)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
