"""``timearrow analyze``"""

import argparse
import json
from typing import Any

from entropy_core.analysis import analyze
from entropy_core.cli.reading import add_input_flags, read_input
from entropy_core.cli.terminal import progress_line, warn
from entropy_core.estimators.censored import FITS
from entropy_core.output.summary import summarize, summarize_input
from entropy_core.output.units import Unit
from entropy_core.recurrence import DEFAULT_SAMPLES, MAX_LENGTH, SCHEMES
from entropy_core.sequence import REVERSALS


def add_parser(commands: Any) -> None:
    about = "estimate the entropy rates and the entropy production of a file"
    parser = commands.add_parser("analyze", help=about, description=about)
    parser.set_defaults(run=run)
    add = parser.add_argument
    add_input_flags(parser)
    add("--scheme", choices=SCHEMES, default="waiting", help="which times (default: waiting)")
    add(
        "--samples",
        type=int,
        default=DEFAULT_SAMPLES,
        metavar="M",
        help="number of words (default: %(default)s)",
    )
    add(
        "--length",
        type=int,
        metavar="L",
        help=f"word length, 1 to {MAX_LENGTH} (default: where half the words are censored)",
    )
    add(
        "--censor-time",
        type=int,
        metavar="T",
        help="longest time that counts (default and maximum: half the sequence)",
    )
    add(
        "--reversal",
        choices=REVERSALS,
        default="time",
        help="read words backwards, or as DNA's reverse complement (default: time)",
    )
    add(
        "--fit",
        choices=FITS,
        default="paper",
        help="the paper's closed form, or maximum likelihood (default: paper)",
    )
    add("--order", type=int, metavar="K", help="of the Markov cross-check (default: from the data)")
    add("--seed", type=int, default=0, metavar="N", help="seeds the choice of words (default: 0)")
    add(
        "--units",
        choices=[unit.value for unit in Unit],
        default="nats",
        help="units of the summary; JSON is always in nats (default: nats)",
    )
    add("--json", action="store_true", help="print the whole result as JSON")


def run(options: argparse.Namespace) -> int:
    sequence = read_input(options)
    with progress_line("Analysing") as progress:
        result = analyze(
            sequence,
            scheme=options.scheme,
            samples=options.samples,
            length=options.length,
            censor_time=options.censor_time,
            reversal=options.reversal,
            fit=options.fit,
            order=options.order,
            rng=options.seed,
            progress=progress,
        )
    if options.json:
        print(json.dumps(result.to_dict(), indent=2, allow_nan=False))
    else:
        print(summarize_input(result.input), end="\n\n")
        print(summarize(result, Unit(options.units)))
    warn(result.warnings)
    return 0
