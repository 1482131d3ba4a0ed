"""Feed files and records to the workers, a few at a time, and pass on each row as it ends."""

import hashlib
import os
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import replace

from entropy_core.errors import InputError
from entropy_core.readers.files import read_with
from entropy_core.readers.options import ReadOptions
from entropy_core.readers.streams.opener import open_path
from entropy_core.sequence import SymbolSequence
from entropy_core.studies.batch.jobs import Job, Label, Recipe, Row
from entropy_core.studies.batch.ledger import Ledger
from entropy_core.studies.batch.workers import Workers
from entropy_core.support import limits

_SMALL_BYTES = 1 << 22  # round: jobs below this are short, and cheap to hold in a queue
_SMALL_JOBS_PER_WORKER = 4  # round: no worker idles between short jobs, and little is held
_POLL_SECONDS = 1.0  # only bounds how late a new worker is noticed; a finished job wakes us


class Feeder:
    """``on_row`` hears of the rows that are new."""

    def __init__(
        self, recipe: Recipe, workers: Workers, ledger: Ledger, on_row: Callable[[Row], None]
    ) -> None:
        self._recipe, self._workers, self._ledger, self._on_row = recipe, workers, ledger, on_row
        self._running: dict[Future[Row], Job] = {}
        self._suspects: list[Job] = []

    def run(self, files: Sequence[str]) -> None:
        feed = self._feed_records if self._recipe.per_record else self._feed_file
        for file in files:
            try:
                feed(file)
            except InputError as error:
                self._record(Row(Label(file, 0, "", "", str(self._recipe)), {}, str(error)))
        self._wait_until_fewer_than(lambda workers: 1)

    def _feed_file(self, file: str) -> None:
        content: str | bytes
        with open_path(file) as stream:
            if self._workers.share_files and os.path.isfile(file):
                content, checksum, size = file, hashlib.file_digest(stream, "sha256"), 0
            else:
                most = 2 * limits.most_symbols()
                content = stream.read(most + 1)
                if (size := len(content)) > most:
                    raise limits.too_large("bytes", most)
                checksum = hashlib.sha256(content)
        self._submit(Label(file, 0, "", checksum.hexdigest(), str(self._recipe)), content, size)

    def _feed_records(self, file: str) -> None:
        def feed(record: SymbolSequence) -> None:
            (number,) = record.coordinates.records
            name = record.coordinates.name(number)
            label = Label(file, int(number), name, "", str(self._recipe))
            if fault := record.reading.fault:
                self._record(Row(label, {}, fault))
            else:
                self._submit(label._replace(checksum=_checksum(record)), record, len(record))

        # Rows that end during a long read are saved at once.
        feed(read_with(file, self._recipe.reading, None, lambda _: self._collect(0), feed))

    def _record(self, row: Row) -> None:
        self._ledger.add(row)
        self._on_row(row)

    def _submit(self, label: Label, content: SymbolSequence | bytes | str, size: int) -> None:
        if not self._ledger.reuse(label):
            depth = _SMALL_JOBS_PER_WORKER if size < _SMALL_BYTES else 1
            self._wait_until_fewer_than(lambda workers: depth * max(workers, 1))
            recipe = self._recipe
            if isinstance(content, SymbolSequence):  # it is read, so no annotation need travel
                recipe = replace(recipe, reading=ReadOptions())
            self._start(Job(label, content, recipe))

    def _start(self, job: Job) -> None:
        self._running[self._workers.submit(job)] = job

    def _wait_until_fewer_than(self, most: Callable[[int], int]) -> None:
        self._collect(0)
        while len(self._running) >= (1 if self._suspects else most(self._workers.capacity())):
            self._collect(_POLL_SECONDS)
        # A job that kills its worker takes others with it, so each of them is tried again alone.
        while self._suspects:
            self._start(self._suspects.pop(0))
            while self._running:
                self._collect(_POLL_SECONDS, is_last_try=True)

    def _collect(self, seconds: float, *, is_last_try: bool = False) -> None:
        wait(self._running, seconds, FIRST_COMPLETED)
        for future in [each for each in self._running if each.done()]:
            job = self._running.pop(future)
            try:
                row = future.result()
            except Exception as error:
                self._workers.capacity()  # stops the batch if it is the cluster that failed
                if not (is_last_try or self._workers.retry_by_themselves):
                    self._suspects.append(job)
                    continue
                row = Row(job.label, {}, _explain(error))
            self._record(row)


def _explain(error: BaseException) -> str:
    return (
        f"It failed on every worker that tried it ({type(error).__name__}: {str(error)[:200]}). "
        "If memory ran out, try --per-record or a --region. On a cluster, check that Time Arrow "
        "is installed throughout."
    )


def _checksum(record: SymbolSequence) -> str:
    """Of all that the row depends on, so that a change elsewhere in the file does not redo it."""
    facts = record.alphabet, record.time_mirror, len(record), sum(record.layout.skipped.values())
    digest = hashlib.sha256(repr(facts).encode())
    digest.update(record.symbols.data)
    digest.update(record.breaks.astype("<i8").data)
    if record.signal:
        digest.update(record.signal.values.tobytes())
    return digest.hexdigest()
