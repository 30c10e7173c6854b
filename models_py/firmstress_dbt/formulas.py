"""Apply the warehouse's own views to rows that no table holds.

Each formula is an ordinary dbt view. It is copied into an empty database in memory, where the
tables that it reads are the rows at hand. So it runs alike on any thread and any cluster worker.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Self

import duckdb
import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from firmstress_dbt.frames import small_frame
from firmstress_dbt.narrowing import narrowed

_VIEWS = ("int_scenario_driver", "int_path_ratio", "int_headline")
_BORROWED = ("int_macro_history", "int_timeline")


@dataclass(frozen=True)
class _Scratch:
    """A database that holds one view."""

    connection: DuckDBPyConnection
    # By their columns. To make one anew would take a third of the time that it takes to run.
    selections: dict[tuple[str, ...], DuckDBPyRelation] = field(default_factory=dict)

    def select(self, view: str, columns: tuple[str, ...] | None) -> pd.DataFrame:
        if columns is None:  # Which these are may depend on the rows given.
            return self.connection.execute(f"from intermediate.{view}").df()
        if columns not in self.selections:
            self.selections[columns] = narrowed(self.connection, view, columns)
        return small_frame(self.selections[columns])


# Those not in use, by catalogue and view. Thread-local ones would crash a process that forks.
_idle: dict[tuple[str, str], list[_Scratch]] = {}


@dataclass(frozen=True)
class StoredFormulas:
    catalog: str
    definitions: dict[str, str]
    borrowed: dict[str, pa.Table]
    names: list[str]

    @classmethod
    def of(cls, warehouse: DuckDBPyConnection) -> Self:
        return cls(
            warehouse.sql("select current_database()").fetchall()[0][0],
            view_definitions(warehouse, _VIEWS),
            {name: warehouse.table(f"intermediate.{name}").to_arrow_table() for name in _BORROWED},
            warehouse.sql("from intermediate.int_path_ratio").columns,
        )

    def drivers(self, path: pd.DataFrame) -> pd.DataFrame:
        return self._apply("int_scenario_driver", None, int_scenario_path=path, **self.borrowed)

    def ratios(self, paths: pa.Table, names: Sequence[str]) -> pd.DataFrame:
        return self._apply("int_path_ratio", tuple(names), int_path_statement=paths)

    def headline(self, outcomes: pa.Table, risks: pa.Table) -> pd.DataFrame:
        return self._apply("int_headline", None, int_simulation=outcomes, int_stressed_pd=risks)

    def _apply(self, view: str, columns: tuple[str, ...] | None, **tables: object) -> pd.DataFrame:
        idle = _idle.setdefault((self.catalog, self.definitions[view]), [])
        try:
            scratch, is_new = idle.pop(), False
        except IndexError:
            scratch, is_new = _Scratch(empty_database(self.catalog)), True
        connection = scratch.connection
        for name, rows in tables.items():
            connection.register(f"given_{name}", rows)
            connection.execute(f"create or replace view intermediate.{name} as from given_{name}")
        if is_new:
            connection.execute(self.definitions[view])
        result = scratch.select(view, columns)
        for name in tables:
            connection.unregister(f"given_{name}")
        idle.append(scratch)
        return result


def empty_database(catalog: str) -> DuckDBPyConnection:
    """On one thread, so that rows and sums keep their order."""
    scratch = duckdb.connect(config={"threads": 1, "autoinstall_known_extensions": False})
    quoted = '"' + catalog.replace('"', '""') + '"'
    scratch.execute(f"attach ':memory:' as {quoted}; use {quoted}")
    scratch.execute("create schema intermediate; create schema staging")
    return scratch


def view_definitions(warehouse: DuckDBPyConnection, names: Sequence[str]) -> dict[str, str]:
    views = warehouse.sql(
        "select view_name, sql from duckdb_views() where schema_name = 'intermediate'"
    )
    stored = dict(views.fetchall())
    return {name: stored[name] for name in names if name in stored}
