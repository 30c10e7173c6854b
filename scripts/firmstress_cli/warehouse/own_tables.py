"""A user's own tables, from one run to the next."""

from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from firmstress_cli.inputs.sql import literal
from firmstress_cli.warehouse.database import WAREHOUSE, open_published, quoted, relations
from firmstress_cli.warehouse.selections import built_nodes, relation_of

_WITH_A_PAST = ("snapshot", "incremental")


def carry_over(connection: DuckDBPyConnection, manifest: Any, out: Path) -> None:
    """Snapshots and incremental models cannot be worked out again from today's inputs.

    They go on from `out`, even where the warehouse was begun from other results.
    """
    nodes = (node for node in built_nodes(manifest) if node.config.materialized in _WITH_A_PAST)
    wanted, present = set(map(relation_of, nodes)), relations(connection)
    for relation in wanted & present.keys():
        connection.execute(f"drop {present[relation]} {quoted(relation)}")
    if not wanted or not (out / WAREHOUSE).is_file():
        return
    with open_published(out) as published:
        wanted &= relations(published).keys()
    source = literal(str((out / WAREHOUSE).resolve()))
    connection.execute(f"attach {source} as published (read_only)")
    for table in map(quoted, wanted):
        connection.execute(f"create schema if not exists {table.partition('.')[0]}")
        connection.execute(f"create table {table} as from published.{table}")
    connection.execute("detach published")


def drop_unknown_marts(connection: DuckDBPyConnection, manifest: Any) -> None:
    """A run that starts from the last warehouse must not publish a mart that it does not build."""
    known = {relation_of(node).lower() for node in built_nodes(manifest)}
    for relation, kind in relations(connection).items():
        if relation.startswith("marts.") and relation.lower() not in known:
            connection.execute(f"drop {kind} {quoted(relation)}")
