"""Rows, printed as a table, CSV or JSON."""

import csv
import json
import math
import sys
from collections.abc import Iterator
from decimal import Decimal
from enum import StrEnum
from typing import Any

import duckdb

from firmstress.errors import InputError
from firmstress_cli import terminal

_MAX_TABLE_ROWS = 1000


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def print_result(result: duckdb.DuckDBPyConnection | None, style: Format) -> None:
    if result is None or not result.description:
        raise InputError("The query is empty.")
    print_rows([column[0] for column in result.description], _rows(result), style)


def print_rows(names: list[str], rows: Iterator[tuple[Any, ...]], style: Format) -> None:
    _PRINTERS[style](names, rows)


def _rows(result: duckdb.DuckDBPyConnection) -> Iterator[tuple[Any, ...]]:
    while batch := result.fetchmany(10_000):
        yield from batch


def _print_table(names: list[str], rows: Iterator[tuple[Any, ...]]) -> None:
    shown = [row for _, row in zip(range(_MAX_TABLE_ROWS), rows, strict=False)]
    terminal.print_table(names, ([_cell(value) for value in row] for row in shown), len(names))
    if next(rows, None) is not None:
        terminal.messages.print(f"Only {_MAX_TABLE_ROWS} rows are shown. --format csv gives all.")


def _cell(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.0f}" if abs(value) >= 1e6 else f"{value:.6g}"
    return "NULL" if value is None else str(value)


def _print_csv(names: list[str], rows: Iterator[tuple[Any, ...]]) -> None:
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(names)
    writer.writerows(rows)


def _print_json(names: list[str], rows: Iterator[tuple[Any, ...]]) -> None:
    records = [dict(zip(names, map(_json_value, row), strict=True)) for row in rows]
    print(json.dumps(records, default=str, ensure_ascii=False))


def _json_value(value: Any) -> Any:
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    return value


_PRINTERS = {Format.TABLE: _print_table, Format.CSV: _print_csv, Format.JSON: _print_json}
