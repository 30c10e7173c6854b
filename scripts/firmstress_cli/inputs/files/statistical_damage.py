"""Faults in Stata and SAS files that the library passes over, giving fewer or other rows."""

import mmap
import os
import re

from firmstress.errors import InputError
from firmstress_cli.inputs.files.sheet import Source

_RECORD_BYTES = 80
_ROWS_HEADER = re.compile(rb"HEADER RECORD\*{7}OBS(V8| {2}) {3}HEADER RECORD!{7}(.{32})", re.S)
_MEMBER_HEADER = b"HEADER RECORD*******MEMB"
_STATA_START, _STATA_END = b"<stata_dta>", b"</stata_dta>"


def damaged_error(source: Source) -> InputError:
    kind = "Stata" if source.path.suffix.lower() == ".dta" else "SAS"
    return InputError(
        f"{source.name} is damaged, cut short, or not a {kind} file of the kind that its name "
        "says.\nExport it again."
    )


def check_stata_end(source: Source) -> None:
    """The value labels come last, so a file cut short could pass with its codes unlabelled."""
    with source.path.open("rb") as file:
        if file.read(len(_STATA_START)) == _STATA_START:
            file.seek(-len(_STATA_END), os.SEEK_END)
            if file.read() != _STATA_END:
                raise damaged_error(source)


def check_transport(source: Source, rows: int, row_bytes: int) -> None:
    """After the rows that were read, a whole file has only the blanks that fill its last record."""
    with (
        source.path.open("rb") as file,
        mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content,
    ):
        start, declared = _rows_header(source, content)
        rest = content[start + rows * row_bytes :]
        if len(content) % _RECORD_BYTES or rest.strip(b" ") or declared not in (0, rows):
            raise damaged_error(source)


def check_single_member(source: Source) -> None:
    with (
        source.path.open("rb") as file,
        mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content,
    ):
        if content.find(_MEMBER_HEADER, _rows_header(source, content)[0]) >= 0:
            raise InputError(
                f"{source.name} holds more than one data set.\nExport each to a file of its own."
            )


def _rows_header(source: Source, content: mmap.mmap) -> tuple[int, int]:
    """Where the rows start, and how many there are, which only version 8 says."""
    header = _ROWS_HEADER.search(content)
    if not header:
        raise damaged_error(source)
    count = header[2][:15].strip()
    return header.end(), int(count) if header[1] == b"V8" and count.isdigit() else 0
