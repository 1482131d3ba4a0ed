"""The flags that say what to read, and how."""

import argparse
import sys
from dataclasses import replace

from entropy_core.cli.terminal import progress_line
from entropy_core.errors import SettingError
from entropy_core.examples import EXAMPLES, find_example
from entropy_core.readers.files import read_with, with_annotation
from entropy_core.readers.formats import FORMATS
from entropy_core.readers.ncbi import fetch_sequence
from entropy_core.readers.options import LETTERS, OPTION_NAMES, SHAPES, ReadOptions
from entropy_core.sequence import SymbolSequence


def add_input_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="sequences, a signal or a text; - for stdin")
    add = parser.add_mutually_exclusive_group().add_argument
    add("--ncbi", action="store_true", help="FILE is an accession: fetch it from NCBI")
    add("--example", action="store_true", help=f"FILE is a bundled one: {', '.join(EXAMPLES)}")
    add_reading_flags(parser)


def add_reading_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("input").add_argument
    add("--format", choices=FORMATS, help="default: told from the content")
    add("--letters", choices=LETTERS, help="what a sequence's letters are (default: guessed)")
    add("--member", metavar="NAME", help="the file in an archive, or the sheet in a workbook")
    add("--record", dest="records", action="append", metavar="ID", help="repeatable (default: all)")
    add("--region", metavar="START-END", help="in each chosen record; 1-based and inclusive")
    add("--skip-lowercase", action="store_true", help="leave out soft-masked repeats")
    add("--feature", metavar="TYPE", help="read only these, such as CDS, each in its own direction")
    add("--outside", metavar="TYPE", help="read only what lies outside these features")
    add("--annotation", metavar="FILE", help="GFF3, GTF or BED (default: the file's own features)")
    add("--topology", choices=SHAPES, help="of a whole chromosome (default: as the file says)")
    add("--column", action="append", metavar="NAME|NUMBER", help="repeat it for up to 4 channels")
    add(
        "--symbolize",
        metavar="RULE",
        help="auto (the default) or auto:updown, which test the values; or quantile:4, width:4, "
        "threshold:0.5, updown, ordinal:3 or values",
    )
    add("--missing", action="append", metavar="VALUE", help="stands for a missing one; repeatable")
    add("--group", metavar="COLUMN", help="names each of several series (default: looked for)")
    add("--time", metavar="COLUMN", help="orders the rows; --time=-COLUMN if it counts backwards")
    add("--keep-order", action="store_true", help="take rows as they stand, not in time order")
    add("--differences", action="store_true", help="analyse the steps between values")
    add("--decimal", choices=[".", ","], metavar="MARK", help="'.' or ',' (default: guessed)")


def reading_options(options: argparse.Namespace) -> ReadOptions:
    reading = ReadOptions.of(**{name: getattr(options, name) for name in OPTION_NAMES})
    return with_annotation(reading, options.annotation)


def read_input(options: argparse.Namespace) -> SymbolSequence:
    reading = reading_options(options)
    with progress_line("Reading") as progress:
        if options.ncbi:
            if reading.given().keys() - {"region"}:
                raise SettingError("Of the input flags, only --region goes with --ncbi.")
            return fetch_sequence(options.file, region=reading.region, progress=progress)
        if options.example:
            example = find_example(options.file)
            reading = replace(reading, symbolize=reading.symbolize or example.symbolize)
            return read_with(example.path, reading, example.title, progress)
        if options.file == "-":
            return read_with(sys.stdin.buffer, reading, "standard input", progress)
        return read_with(options.file, reading, progress=progress)
