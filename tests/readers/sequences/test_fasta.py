import bz2
import gzip
import hashlib
import io
import lzma
import re
import textwrap

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import entropy_core as ec
from entropy_core.readers.streams import opener, text_encoding

rng = np.random.default_rng(0)
FIRST, SECOND = ("".join(rng.choice(list("ACGT"), size)) for size in (250, 130))
PROTEIN = "".join(rng.choice(list("ACDEFGHIKLMNPQRSTVWY"), 300))


def record(title, letters):
    return f">{title}\n{textwrap.fill(letters, 60)}\n"


CLEAN = record("one first", FIRST) + record("two", SECOND)


def read(data):
    return ec.read_sequence(io.BytesIO(data.encode() if isinstance(data, str) else data))


def stretches(sequence):
    parts = np.split(sequence.symbols, sequence.breaks)
    return ["".join(sequence.alphabet[code] for code in part) for part in parts]


def genbank_lines(letters):
    lines = textwrap.wrap(letters.lower(), 60)
    return "".join(
        f"{60 * n + 1:9} {' '.join(textwrap.wrap(line, 10))}\n" for n, line in enumerate(lines)
    )


VARIATIONS = {
    "clean": CLEAN,
    "gzip": gzip.compress(CLEAN.encode()),
    "gzip in members": gzip.compress(CLEAN[:99].encode()) + gzip.compress(CLEAN[99:].encode()),
    "gzip twice": gzip.compress(gzip.compress(CLEAN.encode())),
    "bzip2": bz2.compress(CLEAN.encode()),
    "xz": lzma.compress(CLEAN.encode()),
    "lower case": CLEAN.lower(),
    "U for T": CLEAN.replace("T", "U"),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "two marks": record("a", FIRST).encode("utf-8-sig") + record("b", SECOND).encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "unmarked UTF-16": CLEAN.encode("utf-16-be"),
    "Latin-1 header": CLEAN.replace("first", "Müller").encode("latin-1"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "blank lines": CLEAN.replace("\n", " \n\n"),
    "no last newline": CLEAN.rstrip(),
    "comments": CLEAN.replace("\n", "\n; 5' -> 3'\n"),
    "title": "My sequences, 2024\n" + CLEAN,
    "mark in a header": CLEAN.replace("first", "c.76A>T"),
    "empty record": record("a", FIRST) + ">none\n" + record("b", SECOND),
    "duplicate ids": record("a", FIRST) + record("a", SECOND),
    "joined files": record("a", FIRST).rstrip() + record("b", SECOND),
    "numbered lines": f">a\n{genbank_lines(FIRST)}>b\n{genbank_lines(SECOND)}",
    "bare": f"{FIRST}N{SECOND}",
    "bare from a GenBank page": f"ORIGIN\n{genbank_lines(FIRST + 'N' + SECOND)}//\n",
}


@pytest.mark.parametrize("name", VARIATIONS)
def test_variations_read_like_the_clean_file(name):
    assert stretches(read(VARIATIONS[name])) == [FIRST, SECOND]


@pytest.mark.parametrize("chunk", [61, 62, 63, 64, 99])
@pytest.mark.parametrize("name", ["CRLF", "UTF-16", "comments", "joined files", "bare"])
def test_chunk_boundaries_do_not_matter(name, chunk, monkeypatch):
    monkeypatch.setattr(opener, "CHUNK_BYTES", chunk)
    monkeypatch.setattr(text_encoding, "_LONGEST_LINE", 100)
    assert stretches(read(VARIATIONS[name])) == [FIRST, SECOND]


@given(st.lists(st.text("ACGTacgtNnR", max_size=90), min_size=1, max_size=5))
def test_unknown_letters_and_record_ends_are_breaks(records):
    records = [FIRST * 9, *records]
    sequence = read("".join(record("r", letters) for letters in records))
    assert stretches(sequence) == re.findall("[ACGT]+", " ".join(records).upper())
    assert sequence.coordinates.records.size == len(records)
    assert sum(sequence.layout.skipped.values()) == len(re.findall("[NnR]", "".join(records)))


def test_name_and_checksum_are_the_files(tmp_path):
    path = tmp_path / "x.fa.gz"
    path.write_bytes(VARIATIONS["gzip"])
    sequence = ec.read_sequence(path)
    assert sequence.provenance.name == "x.fa.gz"
    assert sequence.sha256 == hashlib.sha256(VARIATIONS["gzip"]).hexdigest()


@pytest.mark.parametrize(
    "letters", [PROTEIN, "0110100110010110" * 9, "AAAAAAAAAB" * 9, "HTTH" * 20]
)
@pytest.mark.parametrize("header", ["", ">x\n"])
def test_other_alphabets_are_not_dna_with_gaps(header, letters):
    sequence = read(header + letters)
    assert stretches(sequence) == [letters]
    assert sequence.alphabet == tuple(sorted(set(letters)))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (" \n\n", "empty"),
        (">a\n>b\n", "no sequence"),
        (">a\nNNNN\n", "all of it was skipped"),
        (VARIATIONS["gzip"][:-20], "gzip archive is cut off"),
        (VARIATIONS["gzip"][:30] + bytes(200), "gzip archive is (damaged|cut off)"),
        (CLEAN.replace(">two", "Homo sapiens"), "Line 7, 'Homo sapiens'.*'>'"),
        (CLEAN.replace(">two", "chrX"), "Line 7, 'chrX'.*'>'"),
        (CLEAN[1:], "Line 2.*above the first header"),
        (record("NC_001416.1 phage", FIRST)[1:], "Line 1.*'>'"),
        ("<!DOCTYPE html>\n<html>404</html>", "HTML"),
        (b"%PDF-1.7\n", "PDF"),
        (bytes(range(256)), "binary"),
    ],
)
def test_unreadable_input_names_its_cause(data, cause):
    with pytest.raises(ec.InputError, match=cause):
        read(data)


def test_unopenable_sources(tmp_path):
    for source, cause in [
        (tmp_path / "x", "Cannot open"),
        (tmp_path, "folder"),
        (io.StringIO("A"), "rb"),
    ]:
        with pytest.raises(ec.InputError, match=cause):
            ec.read_sequence(source)
