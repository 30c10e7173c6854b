"""The demo economy gives the same raw tables from every kind of file and database."""

import sqlite3
from contextlib import closing

import duckdb
import pandas as pd
import pyreadstat
import pytest
import xlwt

from firmstress_cli.configuration import resolve_settings
from firmstress_cli.demo.files import write_economy
from firmstress_cli.inputs.load import read_inputs
from firmstress_cli.inputs.tables import TABLES
from tests.cli.inputs.samples import rows

pytestmark = pytest.mark.xdist_group("sources")


def raw_tables(data, sources=None):
    with duckdb.connect() as connection:
        settings = resolve_settings(("Test", {"sources": sources or {}}))
        read_inputs(data, connection, settings, on_step=lambda _: None)
        query = "select * exclude (source_file, source_line) from raw.{} order by all"
        tables = {table.name: rows(connection, query.format(table.name)) for table in TABLES}
        return tables | {"set aside": rows(connection, "from raw.rejected_row")}


@pytest.fixture(scope="module")
def economy(tmp_path_factory):
    """The clean files' tables as typed frames, and what the files load as."""
    folder = tmp_path_factory.mktemp("clean")
    write_economy(folder, firms=60, seed=1)
    frames = {}
    for table in TABLES:
        if (path := folder / f"{table.name}.csv").exists():
            texts = {name: str for name, kind in table.columns.items() if not kind.is_number}
            frame = pd.read_csv(path, dtype=texts)
            dates = {name: pd.to_datetime(frame[name]) for name in frame if name.endswith("_date")}
            frames[table.name] = frame.assign(**dates)
    expected = raw_tables(folder)
    assert all(len(expected[name]) == len(frame) > 0 for name, frame in frames.items())
    return frames, expected


def dates_of(frame):
    return list(frame.select_dtypes("datetime"))


def as_lists(frame):
    days = frame.assign(**{name: frame[name].dt.date for name in dates_of(frame)})
    return days.astype(object).where(frame.notna(), None).to_numpy().tolist()


def write_stata(frame, path):
    labelled = frame.astype({name: "category" for name in ("sector", "rating") if name in frame})
    dates = dict.fromkeys(dates_of(frame), "td")
    # Stata's names stop at 32 characters, and headings need no underscores.
    labelled = labelled.rename(columns=short_name)
    labelled.to_stata(path, write_index=False, convert_dates=dates, version=118)


def short_name(name):
    return name.replace("_", "") if len(name) > 32 else name


def write_sas(frame, path):
    days = {name: (frame[name] - pd.Timestamp(1960, 1, 1)).dt.days for name in dates_of(frame)}
    write = pyreadstat.write_xport if path.suffix == ".xpt" else pyreadstat.write_sas7bdat
    plain = frame.assign(**days).rename(columns=short_name)
    write(plain, path, variable_format=dict.fromkeys(days, "DATE9."))


def write_xls(frame, path):
    book, day = xlwt.Workbook(), xlwt.easyxf(num_format_str="DD/MM/YYYY")
    sheet = book.add_sheet("Sheet1")
    styles = [day if name in dates_of(frame) else xlwt.Style.default_style for name in frame]
    for line, row in enumerate([list(frame), *as_lists(frame)]):
        for position, cell in enumerate(row):
            sheet.write(line, position, cell, styles[position])
    book.save(path)


WRITERS = {"dta": write_stata, "sas7bdat": write_sas, "xpt": write_sas, "xls": write_xls}


@pytest.mark.parametrize("suffix", WRITERS)
def test_from_files(economy, tmp_path, suffix):
    frames, expected = economy
    for name, frame in frames.items():
        WRITERS[suffix](frame, tmp_path / f"{name}.{suffix}")
    assert raw_tables(tmp_path) == expected


def test_from_duckdb(economy, tmp_path):
    frames, expected = economy
    with duckdb.connect(tmp_path / "panel.duckdb") as connection:
        for name, frame in frames.items():
            connection.from_df(frame).create(name)
    assert raw_tables(tmp_path, {name: {"duckdb": "panel.duckdb"} for name in frames}) == expected


def test_from_sqlite(economy, tmp_path):
    frames, expected = economy
    with closing(sqlite3.connect(tmp_path / "panel.db")) as connection:
        for name, frame in frames.items():
            frame.to_sql(name, connection, index=False)
    assert raw_tables(tmp_path, {name: {"sqlite": "panel.db"} for name in frames}) == expected


def test_from_postgresql(economy, tmp_path, postgresql):
    frames, expected = economy
    types = {"f": "numeric", "i": "bigint", "M": "date", "O": "text", "b": "boolean"}
    with postgresql.connect() as connection:
        connection.execute("create schema demo")
        for name, frame in frames.items():
            columns = ", ".join(f"{column} {types[frame[column].dtype.kind]}" for column in frame)
            connection.execute(f"create table demo.{name} ({columns})")
            with connection.cursor().copy(f"copy demo.{name} from stdin") as copy:
                for row in as_lists(frame):
                    copy.write_row(row)
    source = {"postgresql": postgresql.url, "schema": "demo", "password_env": "REGISTRY_PASSWORD"}
    assert raw_tables(tmp_path, dict.fromkeys(frames, source)) == expected
