"""Tables named in the setting `sources`."""

import sqlite3
import sys
import traceback
from contextlib import closing
from datetime import date

import duckdb
import pyarrow as pa
import pytest

from firmstress.errors import InputError
from firmstress_cli import loading
from firmstress_cli.configuration import resolve_settings
from firmstress_cli.inputs import limits
from firmstress_cli.inputs.databases import copying, reading
from firmstress_cli.inputs.databases.options import identifier
from firmstress_cli.inputs.load import read_inputs
from firmstress_cli.inputs.tables import TABLES
from firmstress_cli.warehouse import reuse
from tests.cli.inputs.postgresql_server import PASSWORD
from tests.cli.inputs.samples import VALID_FILES, column, notices, rows, write_files

pytestmark = pytest.mark.xdist_group("sources")

ENGINES = ["duckdb", "sqlite", "postgresql"]
TABLE = 'it\'s "a"; table.csv %s'
LENDERS = "lender_id text, capital double precision"
EVENTS = "firm_id text, event_date text, event_type text"


class Database:
    """One table, under an awkward name, beside valid files for the required tables."""

    def __init__(self, request, engine, data):
        self.data, path = write_files(data, VALID_FILES), data / "my #1.db"
        self.source = {engine: path.name, "table": TABLE}
        if engine == "postgresql":
            server = request.getfixturevalue("postgresql")
            self.source |= {engine: server.url, "password_env": "REGISTRY_PASSWORD"}
            self.connect = server.connect
        elif engine == "sqlite":
            self.connect = lambda: closing(sqlite3.connect(path, isolation_level=None))
        else:
            self.connect = lambda: duckdb.connect(path)

    def fill(self, columns, values):
        with self.connect() as connection:
            connection.execute(f"drop table if exists {identifier(TABLE)}")
            connection.execute(f"create table {identifier(TABLE)} ({columns})")
            if values:
                connection.execute(f"insert into {identifier(TABLE)} values {values}")

    def settings(self, name="lenders", **changes):
        return resolve_settings(("Test", {"sources": {name: self.source | changes}}))

    def read(self, name="lenders", **changes):
        connection, tables = duckdb.connect(), [table for table in TABLES if table.name == name]
        settings = self.settings(name, **changes)
        read_inputs(self.data, connection, settings, on_step=lambda _: None, tables=tables)
        return connection


def on(*engines):
    return pytest.mark.parametrize("database", engines, indirect=True)


@pytest.fixture
def database(request, tmp_path):
    return Database(request, request.param, tmp_path)


@on(*ENGINES)
def test_rows_are_numbered_by_key_and_keep_every_digit(database, monkeypatch):
    monkeypatch.setattr(reading, "ROWS_PER_BATCH", 2)
    database.fill(
        "capital double precision, secret text, lender_id numeric(19, 0)",
        "(0.30000000000000004e0, 'x', 9007199254740993), (1.234, 'y', 9007199254740992), "
        "(0, 'z', 9007199254740994)",
    )
    before = {path: path.read_bytes() for path in database.data.iterdir()}
    connection = database.read()
    assert rows(connection, "select source_line, lender_id, capital from raw.lenders") == [
        (1, "9007199254740992", 1.234),
        (2, "9007199254740993", 0.30000000000000004),
        (3, "9007199254740994", 0),
    ]
    assert notices(connection) == 'lenders: ignored the columns "secret".'
    assert {path: path.read_bytes() for path in database.data.iterdir()} == before


@on("duckdb", "postgresql")
def test_the_fingerprint_follows_content_and_not_order(database, monkeypatch):
    monkeypatch.setattr(reuse, "software_hash", str)

    def fingerprint(*events):
        database.fill(EVENTS, ", ".join(f"('{firm}', '{day}', 'exit')" for firm, day in events))
        return reuse.fit_fingerprint(database.data, database.settings("events"))

    first = fingerprint(("A", "2020-01-01"), ("B", "2020-01-02"))
    assert fingerprint(("B", "2020-01-02"), ("A", "2020-01-01")) == first
    assert fingerprint(("A", "2020-01-02"), ("B", "2020-01-01")) != first


@pytest.mark.parametrize("size", [1, 3, 10])
def test_a_copy_is_written_in_the_same_batches_however_its_rows_arrive(size):
    batches = copying.evenly(pa.table({"n": range(10)}).to_reader(size), 4)
    chunks = [chunk.to_pylist() for batch in batches for chunk in batch["n"].chunks]
    assert chunks == [[0, 1, 2, 3], [4, 5, 6, 7], [8, 9]]


@on("sqlite")
def test_each_sqlite_cell_keeps_its_own_type(database):
    database.fill("lender_id, capital", "('007', 1.234), (8, '1.234,5')")
    assert rows(database.read(), "select lender_id, capital from raw.lenders order by 1") == [
        ("007", 1.234),
        ("8", 1234.5),
    ]


@on("duckdb", "postgresql")
def test_an_instant_needs_a_time_zone(database):
    columns = "firm_id text, event_date timestamptz, event_type char(9)"
    database.fill(columns, "('A', '2021-01-01 02:00+00', 'exit')")
    with pytest.raises(InputError, match="Add time_zone"):
        database.read("events")
    connection = database.read("events", time_zone="America/Bogota")
    assert column(connection, "select event_date from raw.events") == [date(2020, 12, 31)]


@on(*ENGINES)
def test_a_missing_table_and_a_long_cell_are_named(database):
    database.fill(LENDERS, f"('{'x' * 40_000}', 1)")
    with pytest.raises(InputError, match=r"\[macro.csv\] cannot be read: .*(not exist|no such)"):
        database.read(table="macro.csv")
    with pytest.raises(InputError, match="line 1: a cell is longer than the limit"):
        database.read()


@on("sqlite")
def test_a_table_past_a_limit_is_refused(database, monkeypatch):
    database.fill(LENDERS, "('A', 1)")
    monkeypatch.setattr(limits, "FILE_BYTES", 1)
    with pytest.raises(InputError, match="more than the limit"):
        database.read()
    monkeypatch.setattr(limits, "COLUMNS", 1)
    with pytest.raises(InputError, match="has 2 columns"):
        database.read()


@on("duckdb", "sqlite")
def test_a_file_that_is_absent_or_no_database_is_refused(database):
    with pytest.raises(InputError, match="there is no file"):
        database.read()
    (database.data / "my #1.db").write_text("lender_id,capital\n" * 999)
    with pytest.raises(InputError, match=r"not a (valid DuckDB )?database"):
        database.read()


@on("sqlite")
def test_a_table_comes_from_one_place(database):
    (database.data / "lenders.csv").touch()
    with pytest.raises(InputError, match=r"lenders.csv and my #1.db .* could each be the lenders"):
        database.read()


@on("postgresql")
def test_a_view_cannot_write(database):
    with database.connect() as connection:
        connection.execute("create sequence ids")
        connection.execute("create view writing as select nextval('ids') lender_id, 1 capital")
    with pytest.raises(InputError, match="read-only transaction"):
        database.read(table="writing")


def refusal(action):
    with pytest.raises(InputError) as caught:
        action()
    return "".join(traceback.format_exception(caught.value, limit=0))


@on("postgresql")
def test_failures_to_connect_give_their_cause_and_no_password(database, postgresql, monkeypatch):
    monkeypatch.setenv("OTHER", "hunter2")
    wrong = refusal(lambda: database.read(password_env="OTHER"))
    assert "password authentication failed" in wrong
    unset = refusal(lambda: database.read(password_env="hunter2"))
    assert "is not set" in unset
    postgresql.stop()
    try:
        stopped = refusal(lambda: loading.check(database.data, None, database.settings()))
    finally:
        postgresql.start()
    assert "Connection refused" in stopped
    assert not any(secret in wrong + unset + stopped for secret in (PASSWORD, "hunter2"))
    monkeypatch.setitem(sys.modules, "psycopg", None)
    assert "pip install '.[postgresql]'" in refusal(database.read)
