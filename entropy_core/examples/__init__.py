"""Bundled sequences. README.md beside this file gives their sources."""

from pathlib import Path
from typing import NamedTuple

from entropy_core.errors import check_choice
from entropy_core.readers.files import read_sequence
from entropy_core.sequence import SymbolSequence


class Example(NamedTuple):
    title: str
    file: str
    credit: str

    @property
    def path(self) -> Path:
        return Path(__file__).with_name(self.file)

    def load(self) -> SymbolSequence:
        return read_sequence(self.path, name=self.title)


EXAMPLES = {
    "chr20": Example(
        "Human chromosome 20, 8.2 Mb",
        "human_chr20_segment.fa.gz",
        "NC_000020.10 (GRCh37), bases 60,001 to 8,252,000. Genome Reference Consortium.",
    ),
    "lambda": Example(
        "Phage lambda, 48.5 kb", "phage_lambda.fa.gz", "NC_001416.1, whole genome. NCBI RefSeq."
    ),
}


def find_example(name: str) -> Example:
    check_choice("The example", name, EXAMPLES)
    return EXAMPLES[name]


def load_example(name: str) -> SymbolSequence:
    """A bundled sequence: "chr20", 8.2 Mb of human chromosome 20, or "lambda", the whole phage.

    Examples
    --------
    >>> len(load_example("lambda"))
    48502
    """
    return find_example(name).load()
