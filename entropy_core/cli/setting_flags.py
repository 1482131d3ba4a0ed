"""The flags that say how to analyse, which several commands share."""

import argparse
from dataclasses import fields

from entropy_core.output.units import Unit
from entropy_core.settings import DEFAULT_SAMPLES, FITS, MAX_LENGTH, REVERSALS, SCHEMES, Settings


def add_setting_flags(parser: argparse.ArgumentParser, *, in_windows: bool = False) -> None:
    add = parser.add_argument_group("analysis").add_argument
    typical = " of a typical window" if in_windows else ""
    add("--scheme", choices=SCHEMES, default="waiting", help="which times (default: waiting)")
    about = "number of words (default: %(default)s)"
    add("--samples", type=int, default=DEFAULT_SAMPLES, metavar="M", help=about)
    about = f"word length, 1 to {MAX_LENGTH} (default: where half the words{typical} are found)"
    add("--length", type=int, metavar="L", help=about)
    if not in_windows:
        about = "longest time that counts (default and maximum: half the sequence)"
        add("--censor-time", type=int, metavar="T", help=about)
        add("--keep-copies", action="store_true", help="count near-copies among records of DNA too")
    about = "read words backwards, or as DNA's reverse complement (default: time)"
    add("--reversal", choices=REVERSALS, default="time", help=about)
    about = "the paper's closed form, or maximum likelihood (default: paper)"
    add("--fit", choices=FITS, default="paper", help=about)
    add("--seed", type=int, default=0, metavar="N", help="seeds the choice of words (default: 0)")


def add_printing_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--units",
        choices=[unit.value for unit in Unit],
        default="nats",
        help="units for reading; JSON and CSV are always in nats (default: nats)",
    )
    parser.add_argument("--json", action="store_true", help="print the whole result as JSON")


def given_settings(options: argparse.Namespace) -> Settings:
    names = (each.name for each in fields(Settings))
    return Settings(**{name: getattr(options, name) for name in names if name in options})
