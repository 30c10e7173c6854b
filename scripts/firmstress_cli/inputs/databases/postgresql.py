"""Read a table or view of PostgreSQL, through a cursor on the server."""

import os
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from typing import Any

import pyarrow as pa

from firmstress.errors import InputError
from firmstress_cli.inputs.databases import reading
from firmstress_cli.inputs.databases.options import DatabaseTable, identifier
from firmstress_cli.inputs.files.parquet_writing import TEXT_OR_NUMBER

_CONNECT_SECONDS = 15
# A server's own defaults could round numbers, or write the day before the month.
_SESSION = (
    "set local datestyle = 'ISO, YMD'; set local extra_float_digits = 3; "
    "set local lock_timeout = '60s'"
)
_NUMBERS = {
    "int2": pa.int64(),
    "int4": pa.int64(),
    "int8": pa.int64(),
    "float4": pa.float32(),
    "float8": pa.float64(),
}


@contextmanager
def open_postgresql(table: DatabaseTable) -> Iterator[reading.OpenTable]:
    try:
        import psycopg
    except ImportError:
        raise InputError(
            f"{table.name} is in PostgreSQL, whose driver is not installed.\n"
            "Install firmstress with its postgresql extra: pip install '.[postgresql]'."
        ) from None

    options: dict[str, Any] = {"client_encoding": "utf8", "application_name": "firmstress"}
    if "connect_timeout=" not in table.database:
        options["connect_timeout"] = _CONNECT_SECONDS
    password = _password(table)
    remedy = "Check that the server is running, and its URL and password_env in sources."
    try:
        with ExitStack() as stack:
            connection = psycopg.connect(table.database, password=password, **options)
            stack.enter_context(closing(connection))
            remedy = (
                "Check its schema and table in sources, with capitals as the database has them, "
                "and that the user may read it."
            )
            connection.read_only = True
            connection.execute(_SESSION)
            yield _Table(connection, stack.enter_context(connection.cursor("rows")), table)
    except psycopg.Error as error:
        cause = str(error).replace(password, "***") if password else error
        raise reading.unreadable_error(table, cause, remedy) from None


def _password(table: DatabaseTable) -> str | None:
    if table.password_env is None:
        return None
    if password := os.environ.get(table.password_env):
        return password
    # The name is not shown, in case the password itself was written in its place.
    raise InputError(
        f"{table.name}: the environment variable that password_env names is not set.\n"
        "Set it to the password. password_env takes the variable's name, never the password."
    )


class _Table:
    def __init__(self, connection: Any, cursor: Any, table: DatabaseTable) -> None:
        self._cursor, self._table = cursor, table
        columns = connection.execute(f"select * from {table.sql} limit 0").description or []
        self.headings = [column.name for column in columns]
        names = dict(
            connection.execute(
                "select oid, typname from pg_catalog.pg_type where oid = any(%s::oid[])",
                [[column.type_code for column in columns]],
            ).fetchall()
        )
        self._types = [names[column.type_code] for column in columns]

    def read(self, positions: Sequence[int]) -> pa.RecordBatchReader:
        return reading.fetch(self._cursor, self._table, [self._select(i) for i in positions])

    def _select(self, position: int) -> reading.Selected:
        heading, kind = self.headings[position], self._types[position]
        cells = identifier(heading)
        if kind in _NUMBERS:
            return reading.Selected(_NUMBERS[kind], [cells])
        if kind in ("numeric", "money"):
            exact = f"{cells}::numeric"
            is_long = f"abs({exact}) >= {reading.LONG_NUMBER} and {exact} = trunc({exact})"
            text = f"case when {is_long} then {reading.as_text(f'trunc({exact})')} end"
            number = f"case when not ({is_long}) then {exact}::float8 end"
            return reading.Selected(TEXT_OR_NUMBER, [text, number])
        if kind == "timestamptz":
            cells = reading.local_time(self._table, heading)
        text = reading.as_text(f"{cells}::date" if kind.startswith("timestamp") else cells)
        return reading.Selected(pa.string(), [text])
