"""Run the project's own SQL without dbt, on rows that no table of the warehouse holds.

Which models to run, and which tables to borrow, follows from what each model reads.
"""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

import duckdb
import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from firmstress_dbt.frames import small_frame

SCHEMAS = ("raw", "seeds", "staging", "intermediate")
_RELATION = re.compile(rf'\b({"|".join(SCHEMAS)})"?\."?(\w+)')


class Model(NamedTuple):
    relation: str
    kind: str
    sql: str | None
    parents: list[str]
    is_whole_panel: bool = False

    @classmethod
    def view(cls, relation: str, sql: str) -> Self:
        return cls(relation, "view", sql, [".".join(read) for read in _RELATION.findall(sql)])


def steps(
    models: Mapping[str, Model],
    relation: str,
    is_stale: Callable[[Model], bool],
    present: set[str],
) -> Iterator[tuple[str, Model | None]]:
    """What `relation` needs beyond what is `present`, parents first.

    Views and stale tables come with the model that works them out. The others are to be borrowed.
    """
    if relation in present:
        return
    present.add(relation)
    model = models.get(relation)
    if model and (model.kind == "view" or is_stale(model)):
        for parent in model.parents:
            yield from steps(models, parent, is_stale, present)
        yield relation, model
    else:
        yield relation, None


def add_empty_database(connection: DuckDBPyConnection, catalog: str) -> None:
    """Compiled SQL names its warehouse's catalog."""
    quoted = '"' + catalog.replace('"', '""') + '"'
    connection.execute(f"attach ':memory:' as {quoted}; use {quoted}")
    connection.execute("".join(f"create schema {name};" for name in SCHEMAS))


# Databases not in use, by their SQL, each with the queries that it has bound.
_idle: dict[tuple[str, ...], list[tuple[DuckDBPyConnection, dict[str, DuckDBPyRelation]]]] = {}


@dataclass(frozen=True)
class Formula:
    """A view of the warehouse, with all that it needs to run on any thread or cluster worker."""

    catalog: str
    view: str
    definitions: tuple[str, ...]
    borrowed: dict[str, pa.Table]

    @classmethod
    def of(cls, warehouse: DuckDBPyConnection, view: str, given: Collection[str]) -> Self:
        """Both are intermediate models. The rows of those `given` come with each call."""
        views, relation = _views(warehouse), f"intermediate.{view}"
        if relation not in views:
            raise LookupError(f"{view} is not built yet. The model that applies it must ref it.")
        present = {f"intermediate.{name}" for name in given}
        needed = dict(steps(views, relation, lambda model: False, present))
        return cls(
            warehouse.sql("select current_database()").fetchall()[0][0],
            relation,
            tuple(str(model.sql) for model in needed.values() if model),
            {n: warehouse.table(n).to_arrow_table() for n, model in needed.items() if not model},
        )

    def __call__(self, columns: Collection[str] | None = None, **given: object) -> pd.DataFrame:
        """All columns unless some are named."""
        idle = _idle.setdefault((self.catalog, *self.definitions), [])
        try:
            (connection, queries), definitions = idle.pop(), ""
        except IndexError:
            # On one thread, rows and sums keep their order.
            options: dict[str, Any] = {"threads": 1, "autoinstall_known_extensions": False}
            connection, queries = duckdb.connect(config=options), {}
            add_empty_database(connection, self.catalog)
            definitions = "".join(self.definitions)
        tables = self.borrowed | {f"intermediate.{name}": rows for name, rows in given.items()}
        for number, (relation, rows) in enumerate(tables.items()):
            connection.register(f"given_{number}", rows)
            connection.execute(f"create or replace view {relation} as from given_{number}")
        query = f"select {', '.join(columns or '*')} from {self.view}"
        # Which columns are "all" may depend on the rows given.
        if not columns or query not in queries:
            queries[query] = connection.sql(definitions + query)
        result = small_frame(queries[query])
        for number in range(len(tables)):
            connection.unregister(f"given_{number}")
        idle.append((connection, queries))
        return result


def _views(warehouse: DuckDBPyConnection) -> dict[str, Model]:
    views = warehouse.sql(
        "select schema_name || '.' || view_name, sql from duckdb_views() "
        "where database_name = current_database() and not internal"
    )
    return {name: Model.view(name, sql) for name, sql in views.fetchall()}
