"""Split delimited text into records, block by block, keeping the line each starts on."""

import csv
import io
from collections.abc import Iterator
from itertools import chain
from typing import IO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from firmstress.errors import InputError
from firmstress_cli.inputs import limits

BLOCK_CHARACTERS = 1 << 22


def split_records(
    text: IO[str], name: str, delimiter: str, first_line: int, width: int
) -> Iterator[tuple[np.ndarray, pa.ListArray]]:
    """Yield line numbers and cells. Arrow splits a block unless it has quoted cells."""
    line = first_line
    while block := text.read(BLOCK_CHARACTERS):
        rest_of_line = text.readline(limits.LINE_CHARACTERS)
        block += rest_of_line
        if len(rest_of_line) == limits.LINE_CHARACTERS:
            raise long_line_error(name, line + block[:-1].count("\n"))
        if '"' in block:
            starts, records = _split_quoted(block, text, name, delimiter, line, width)
        else:
            lines = pc.split_pattern(pa.array([block.removesuffix("\n")]), "\n").flatten()
            records = pc.split_pattern(lines, delimiter)
            starts = np.arange(line, line + len(lines) + 1)
        yield starts[:-1], records
        line = int(starts[-1])


def long_line_error(name: str, line: int) -> InputError:
    return InputError(
        f"{name}, line {line}: the line is longer than the limit of "
        f"{limits.LINE_CHARACTERS:,} characters.\nSave the table with one row on each line."
    )


def _split_quoted(
    block: str, rest: IO[str], name: str, delimiter: str, first_line: int, width: int
) -> tuple[np.ndarray, pa.ListArray]:
    """The records that start in the block, and their lines followed by the next one's."""
    lines = io.StringIO(block).readlines()
    reader = csv.reader(chain(lines, rest), delimiter=delimiter, skipinitialspace=True)
    starts, records = [first_line], []
    try:
        for record in reader:
            next_line = first_line + reader.line_num
            if next_line > starts[-1] + 1 and _swallows_rows(record, delimiter, width):
                raise InputError(
                    f"{name}, line {starts[-1]}: a quotation mark opens a cell that takes in "
                    "the rows below it.\nClose the quotation mark or remove it."
                )
            records.append(record or [""])
            starts.append(next_line)
            if reader.line_num >= len(lines):
                break
    except csv.Error:
        raise limits.long_cell_error(name, starts[-1]) from None
    return np.array(starts), pa.array(records, pa.list_(pa.string()))


def _swallows_rows(record: list[str], delimiter: str, width: int) -> bool:
    """A cell with a line break and a whole row's delimiters is a quote left open."""
    return any("\n" in cell and cell.count(delimiter) >= max(width - 1, 1) for cell in record)
