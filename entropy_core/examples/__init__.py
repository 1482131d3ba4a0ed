"""Bundled sequences. README.md beside this file gives their sources."""

from pathlib import Path
from typing import NamedTuple

from entropy_core.errors import check_choice
from entropy_core.readers.files import read_sequence
from entropy_core.sequence import SymbolSequence
from entropy_core.signals.joint_symbols import AUTOMATIC_STEPS


class Example(NamedTuple):
    """``label`` is for a button, if it has one."""

    label: str
    title: str
    file: str
    credit: str
    symbolize: str | None = None

    @property
    def path(self) -> Path:
        return Path(__file__).with_name(self.file)

    def load(self) -> SymbolSequence:
        return read_sequence(self.path, name=self.title, symbolize=self.symbolize)


_BEATS = "Intervals between beats, in seconds. Record nsr001, PhysioNet (Goldberger et al. 2000)."
EXAMPLES = {
    "chr20": Example(
        "Human DNA",
        "Human chromosome 20, 8.2 Mb",
        "human_chr20_segment.fa.gz",
        "NC_000020.10 (GRCh37), bases 60,001 to 8,252,000. Genome Reference Consortium.",
    ),
    "ecoli": Example(
        "E. coli",
        "E. coli K-12, 4.6 Mb",
        "ecoli_k12.gff3.gz",
        "NC_000913.3, whole genome, with its coding regions. NCBI RefSeq.",
    ),
    "lambda": Example(
        "", "Phage lambda, 48.5 kb", "phage_lambda.fa.gz", "NC_001416.1, whole genome. NCBI RefSeq."
    ),
    "heartbeat": Example("", "A day of heartbeats", "heartbeat.txt.gz", _BEATS),
    "heartbeat-updown": Example(
        "Heartbeat",
        "A day of heartbeats, as ups and downs",
        "heartbeat.txt.gz",
        _BEATS,
        AUTOMATIC_STEPS,
    ),
    "moby-dick": Example(
        "Moby Dick",
        "Moby Dick, chapters 1 to 41",
        "moby_dick.txt.gz",
        "Herman Melville, 1851. From Project Gutenberg's text 2701.",
    ),
}


def find_example(name: str) -> Example:
    check_choice("The example", name, EXAMPLES)
    return EXAMPLES[name]


def load_example(name: str) -> SymbolSequence:
    """Read a bundled sequence.

    Parameters
    ----------
    name : {"chr20", "ecoli", "lambda", "heartbeat", "heartbeat-updown", "moby-dick"}

    Returns
    -------
    SymbolSequence

    Examples
    --------
    >>> len(load_example("lambda"))
    48502
    """
    return find_example(name).load()
