"""``timearrow``: one module for each command, and the flags that several share."""

import argparse
import atexit
import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from entropy_core.cli.terminal import spell_out_symbols
from entropy_core.errors import InputError, SettingError
from entropy_core.readers.options import ChoiceNeededError
from entropy_core.version import __version__

_COMMANDS = {
    "dashboard": "open the dashboard in a browser (the default)",
    "analyze": "estimate the entropy rates and the entropy production of a file",
    "scan": "find where along a sequence it is irreversible, in sliding windows",
    "batch": "analyse many files, or each record of them, into one CSV file",
    "simulate": "write a model's symbols to a file that analyze reads",
    "reproduce": "recompute the paper's figures and tables into a folder",
}
_BAD_DATA, _BAD_USAGE, _INTERRUPTED = 1, 2, 130  # as shells and argparse have them


def main(arguments: Sequence[str] | None = None) -> int:
    spell_out_symbols()
    if arguments is None:  # the process is ours
        gc.set_threshold(50_000)  # a collection every few hundred objects slows the imports
        atexit.register(gc.freeze)  # and the last ones, on the way out, gain nothing
    options = _parse(list(sys.argv[1:] if arguments is None else arguments))
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except InputError as error:
        option = error.option if isinstance(error, ChoiceNeededError) else ""
        flag = f" Use --{option}." if option and f"--{option}" not in str(error) else ""
        print(f"timearrow: {error}{flag}", file=sys.stderr)
        return _BAD_USAGE if isinstance(error, SettingError) else _BAD_DATA
    except MemoryError:
        print("timearrow: Out of memory. Use a shorter sequence or fewer words.", file=sys.stderr)
        return _BAD_DATA
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        # The reader, such as `head`, has enough. Python would complain again on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status


def _parse(arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="timearrow",
        description="How unpredictable is a sequence, and does it look different backwards? "
        "With no command, opens the dashboard.",
    )
    parser.add_argument("--version", action="version", version=f"timearrow {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    if not arguments or (
        arguments[0].startswith("-") and arguments[0] not in ("-h", "--help", "--version")
    ):
        arguments.insert(0, "dashboard")
    for name, about in _COMMANDS.items():
        command = commands.add_parser(name, help=about, description=about)
        if name == arguments[0]:  # the others need not be imported
            module = import_module(f"{__name__}.{name}")
            command.set_defaults(run=module.run)
            module.add_flags(command)
    return parser.parse_args(arguments)
