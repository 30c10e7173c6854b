"""Rows, printed as a table, CSV or JSON, or written to a file."""

import codecs
import csv
import io
import json
import math
import sys
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from enum import StrEnum
from itertools import chain, islice
from pathlib import Path
from typing import Any, TextIO

import duckdb

from firmstress.errors import InputError
from firmstress_cli import _streams, progress, terminal
from firmstress_cli._files.formulas import AS_WORKBOOK, Formulas
from firmstress_cli._files.places import replacing

_MAX_TABLE_ROWS = 1000


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


Destination = Format | Path


def print_result(result: duckdb.DuckDBPyConnection | None, to: Destination) -> None:
    if result is None or not result.description:
        raise InputError("The query is empty.")
    print_rows([column[0] for column in result.description], _rows(result), to)


def print_rows(names: list[str], rows: Iterator[tuple[Any, ...]], to: Destination) -> None:
    if isinstance(to, Path):
        _write_file(names, rows, to)
    else:
        _PRINTERS[to](names, rows)


def _rows(result: duckdb.DuckDBPyConnection) -> Iterator[tuple[Any, ...]]:
    while not _streams.lost_output() and (batch := result.fetchmany(10_000)):
        yield from batch


def _print_table(names: list[str], rows: Iterator[tuple[Any, ...]]) -> None:
    shown = list(islice(rows, _MAX_TABLE_ROWS))
    terminal.print_table(names, ([_cell(value) for value in row] for row in shown), len(names))
    if next(rows, None) is not None:
        terminal.messages.print(f"Only {_MAX_TABLE_ROWS} rows are shown. --format csv gives all.")


def _cell(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.0f}" if abs(value) >= 1e6 else f"{value:.6g}"
    return "NULL" if value is None else str(value)


def _print_csv(names: list[str], rows: Iterator[tuple[Any, ...]]) -> None:
    """Always in UTF-8: a code page has no place for some names, and no cell may be altered."""
    if not _is_in_utf8() and isinstance(sys.stdout, io.TextIOWrapper):
        progress.say(f"The CSV is in UTF-8, not {sys.stdout.encoding}.")
        sys.stdout.reconfigure(encoding="utf-8")
    formulas = Formulas()
    _write_csv(formulas.watching(chain([names], rows)), sys.stdout)
    formulas.tell("The CSV", AS_WORKBOOK)


def _write_csv(rows: Iterable[Sequence[Any]], file: TextIO) -> int:
    """Gives the number of rows."""
    plain = csv.writer(file, lineterminator="\n")
    # Some Pythons leave a lone carriage return unquoted, and readers then take it for a new row.
    careful = csv.writer(file, lineterminator="\n", quoting=csv.QUOTE_ALL)
    count = 0
    for row in rows:
        has_return = any("\r" in cell for cell in row if isinstance(cell, str))
        (careful if has_return else plain).writerow(row)
        count += 1
    return count


def _print_json(names: list[str], rows: Iterator[tuple[Any, ...]]) -> None:
    if repeated := [name for name in names if names.count(name) > 1]:
        raise InputError(
            f'Two columns are called "{repeated[0]}", and JSON would keep only one. '
            "Rename one with AS."
        )
    records = [dict(zip(names, map(_json_value, row), strict=True)) for row in rows]
    print(json.dumps(records, default=str, ensure_ascii=not _is_in_utf8()))


def _json_value(value: Any) -> Any:
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    return value


def _is_in_utf8() -> bool:
    return codecs.lookup(sys.stdout.encoding or "utf-8").name.startswith("utf")


def _write_file(names: list[str], rows: Iterator[tuple[Any, ...]], to: Path) -> None:
    formulas = Formulas()
    with replacing(to) as partial:
        if to.suffix.lower() == ".xlsx":
            from firmstress_cli._files.excel import write_plain

            count = write_plain(partial, "Result", names, rows)
        else:
            with partial.open("w", encoding="utf-8", newline="") as file:
                count = _write_csv(formulas.watching(chain([names], rows)), file) - 1
    progress.say(f"Wrote {count:,} rows to {to}")
    formulas.tell(to, AS_WORKBOOK)


_PRINTERS = {Format.TABLE: _print_table, Format.CSV: _print_csv, Format.JSON: _print_json}
