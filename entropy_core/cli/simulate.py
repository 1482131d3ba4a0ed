"""``timearrow simulate``"""

import argparse
import gzip
import sys
from typing import IO, cast

from entropy_core.cli.terminal import warn
from entropy_core.errors import writing
from entropy_core.models import OFFERS
from entropy_core.models.base import number
from entropy_core.output.reports.text_summary import describe_reference
from entropy_core.output.simulated_file import write_sequence


def add_flags(parser: argparse.ArgumentParser) -> None:
    models = parser.add_subparsers(title="models", metavar="MODEL", required=True)
    for offer in OFFERS.values():
        model = models.add_parser(offer.name, help=offer.title, description=offer.title)
        model.set_defaults(offer=offer)
        add = model.add_argument
        for each in offer.parameters:
            kind = number if isinstance(each.default, float) else type(each.default)
            shown = str(each.default).replace("\n", "; ")
            about = f"{each.help} (default: {shown})"
            add(f"--{each.name}", type=kind, default=each.default, help=about)
        add("--size", type=int, default=10**6, metavar="N", help="symbols (default: %(default)s)")
        add("--seed", type=int, default=0, metavar="N", help="default: 0")
        add("--output", "-o", metavar="FILE", help="compressed if it ends in .gz (default: stdout)")


def run(options: argparse.Namespace) -> int:
    values = {each.name: getattr(options, each.name) for each in options.offer.parameters}
    sequence = options.offer.build(**values).sample(options.size, rng=options.seed)
    title = (
        f"{sequence.provenance.name}, seed {options.seed}; {describe_reference(sequence.reference)}"
    )
    if options.output in (None, "-"):
        write_sequence(sequence, title, sys.stdout.buffer)
    else:
        opener = gzip.open if options.output.endswith(".gz") else open
        with writing(options.output), opener(options.output, "wb") as stream:
            write_sequence(sequence, title, cast(IO[bytes], stream))
    print(title, file=sys.stderr)
    warn([sequence.reference.warning] if sequence.reference.warning else [])
    return 0
