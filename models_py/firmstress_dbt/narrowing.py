"""Read a few columns of a wide view, without DuckDB binding all the others each time."""

import json
from collections.abc import Iterator, Sequence
from typing import Any

from duckdb import DuckDBPyConnection, DuckDBPyRelation


def narrowed(connection: DuckDBPyConnection, view: str, columns: Sequence[str]) -> DuckDBPyRelation:
    """The view must be one select of named expressions from a table, as int_path_ratio is."""
    ((tree,),) = connection.execute(
        "select json_serialize_sql(regexp_extract(sql, '(?s) AS (.*)', 1)) "
        "from duckdb_views() where schema_name = 'intermediate' and view_name = ?",
        [view],
    ).fetchall()
    parsed = json.loads(tree)
    select = parsed["statements"][0]["node"]
    names = connection.table(f"intermediate.{view}").columns

    needed, kept = {name.lower() for name in columns}, []
    # Backwards, as an expression may use the ones before it.
    for name, expression in reversed(list(zip(names, select["select_list"], strict=True))):
        if name.lower() in needed:
            needed.update(_names_in(expression))
            kept.append(expression)
    select["select_list"] = kept[::-1]
    ((query,),) = connection.execute(
        "select json_deserialize_sql(?)", [json.dumps(parsed)]
    ).fetchall()
    return connection.sql(f"select {', '.join(columns)} from ({query})")


def _names_in(node: Any) -> Iterator[str]:
    if isinstance(node, dict) and "column_names" in node:
        yield node["column_names"][0].lower()
    elif isinstance(node, dict | list):
        for child in node.values() if isinstance(node, dict) else node:
            yield from _names_in(child)
