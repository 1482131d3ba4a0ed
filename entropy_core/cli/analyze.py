"""``timearrow analyze``"""

import argparse
from typing import Any

from entropy_core.analysis import analyze
from entropy_core.cli.reading import add_input_flags, read_input
from entropy_core.cli.settings import add_printing_flags, add_setting_flags, given_settings
from entropy_core.cli.terminal import progress_line, warn
from entropy_core.output.plain_text import as_json
from entropy_core.output.summary import summarize, summarize_input
from entropy_core.output.units import Unit


def add_parser(commands: Any) -> None:
    about = "estimate the entropy rates and the entropy production of a file"
    parser = commands.add_parser("analyze", help=about, description=about)
    parser.set_defaults(run=run)
    add_printing_flags(parser)
    add = parser.add_argument
    add("--order", type=int, metavar="K", help="of the Markov cross-check (default: from the data)")
    add_input_flags(parser)
    add_setting_flags(parser)


def run(options: argparse.Namespace) -> int:
    sequence = read_input(options)
    with progress_line("Analysing") as progress:
        result = analyze(sequence, progress=progress, **given_settings(options))
    if options.json:
        print(as_json(result.to_dict()))
    else:
        print(summarize_input(result.input), end="\n\n")
        print(summarize(result, Unit(options.units)))
    warn(result.warnings)
    return 0
