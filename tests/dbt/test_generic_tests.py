"""The project's own dbt tests, each shown to pass good rows and to fail bad ones."""

import re

import duckdb
import jinja2
import pytest

from firmstress_cli import project

SOURCE = (project.ROOT / "macros/generic_tests.sql").read_text()


def failures(test, rows, **arguments):
    with duckdb.connect() as connection:
        connection.execute(
            f"create table t (firm varchar, year integer, pd double); insert into t values {rows}"
        )
        macros = re.sub(r"\{% (end)?test\b", r"{% \1macro", SOURCE)
        module = jinja2.Template(macros).module
        return connection.sql(getattr(module, test)("t", **arguments)).fetchall()


KEY = {"columns": ["firm", "year"]}


@pytest.mark.parametrize(
    ("rows", "arguments", "expected"),
    [
        ("('a', 1, null), ('a', 2, 0)", KEY, []),
        ("('a', 1, 0), ('a', 1, 1)", KEY, [("repeats a key", 2)]),
        ("('a', null, 0)", KEY, [("year is null", 1)]),
        ("('a', 1, null), ('b', 1, 0)", KEY | {"not_null": ["pd"]}, [("pd is null", 1)]),
        ("(null, 1, 0)", KEY | {"nullable": ["firm"]}, []),
        ("(null, 1, 0), (null, 1, 0)", KEY | {"nullable": ["firm"]}, [("repeats a key", 2)]),
        ("('a', 1, 0)", {"columns": []}, []),
        ("('a', 1, 0), ('b', 2, 0)", {"columns": []}, [("repeats a key", 2)]),
    ],
)
def test_grain(rows, arguments, expected):
    assert failures("grain", rows, **arguments) == expected


@pytest.mark.parametrize(
    ("value", "count"), [("0.5", 0), ("null", 0), ("1 / 0", 1), ("-1 / 0", 1), ("0 / 0", 1)]
)
def test_finite(value, count):
    rows = f"('a', 1, {value}), ('b', 1, 0)"
    assert failures("finite", rows) == [(1,)] * count
    assert failures("grain", rows, **KEY, is_finite=True) == [("is not finite", 1)] * count


@pytest.mark.parametrize(("value", "count"), [("0.5", 0), ("2", 1), ("null", 1)])
def test_holds(value, count):
    assert len(failures("holds", f"('a', 1, {value})", condition="pd < 1")) == count


def test_one_row():
    assert failures("one_row", "('a', 1, 0)") == []
    assert failures("one_row", "('a', 1, 0), ('b', 1, 0)") == [(2,)]
