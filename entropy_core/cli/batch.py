"""``timearrow batch``"""

import argparse
import glob
import os
import sys
from itertools import chain

from entropy_core.cli.input_flags import add_reading_flags, reading_options
from entropy_core.cli.setting_flags import add_setting_flags, given_settings
from entropy_core.errors import InputError, SettingError, check_integer
from entropy_core.studies.batch.feeder import Feeder
from entropy_core.studies.batch.jobs import BatchStoppedError, Recipe, Row
from entropy_core.studies.batch.ledger import Ledger, open_ledger
from entropy_core.studies.batch.workers import dask_workers, local_workers
from entropy_core.support.progress import count_cores
from entropy_core.support.safe_text import printable

_RESUME = "Finished rows are saved; run the same command again to go on."


def add_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE")
    add("--output", "-o", required=True, metavar="OUT.csv", help="a rerun skips its finished rows")
    add("--per-record", action="store_true", help="a row for each record, read one at a time")
    add("--jobs", type=int, metavar="N", help="analyses at once (default: one for each core)")
    add("--scheduler", metavar="ADDRESS", help="run on the Dask cluster at this address")
    add_reading_flags(parser)
    add_setting_flags(parser)


def run(options: argparse.Namespace) -> int:
    jobs = None if options.jobs is None else check_integer("--jobs", options.jobs, 1, 1024)
    recipe = Recipe(reading_options(options), given_settings(options), options.per_record)
    if options.output == "-":
        raise SettingError("--output must be a file, since a rerun reads it. Name one.")
    try:
        with open_ledger(options.output) as ledger:
            return _run(options, recipe, jobs, ledger)
    except BatchStoppedError as error:
        raise InputError(f"{error} {_RESUME}") from error
    except KeyboardInterrupt:
        _say(f"Interrupted. {_RESUME}")
        raise


def _run(options: argparse.Namespace, recipe: Recipe, jobs: int | None, ledger: Ledger) -> int:
    new = 0

    def report(row: Row) -> None:
        nonlocal new
        new += 1
        name = " ".join(filter(None, [row.label.file, row.label.record]))
        _say(f"[{new}] {name}: {row.error or row.values['verdict']}")

    output = os.path.realpath(options.output)
    files = [file for file in _expanded(options.files) if os.path.realpath(file) != output]
    cluster = options.scheduler and dask_workers(options.scheduler, jobs)
    with cluster or local_workers(jobs or count_cores()) as workers:
        if not workers.capacity():
            _say("The scheduler has no workers yet. Waiting for one.")
        Feeder(recipe, workers, ledger, report).run(files)
    kept, rows = ledger.finish(), ledger.current.values()
    failed = sum(bool(cells["error"]) for cells in rows)
    _say(
        f"{options.output}: {new - failed:,} analysed, {len(rows) - new:,} unchanged and skipped, "
        f"{failed:,} failed{f', {kept:,} kept from earlier runs' if kept else ''}."
    )
    return 1 if failed else 0


def _expanded(names: list[str]) -> list[str]:
    """Windows' shells leave *.fa to the program. One that finds nothing gets an error row."""
    found = (
        [name] if os.path.lexists(name) else sorted(glob.glob(name)) or [name] for name in names
    )
    return list(dict.fromkeys(chain.from_iterable(found)))


def _say(message: str) -> None:
    print(printable(message), file=sys.stderr, flush=True)
