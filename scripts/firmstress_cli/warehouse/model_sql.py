"""The compiled SQL that a warehouse keeps of its models, so that some can run without dbt."""

from typing import Any

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress_cli.inputs.records import create_raw_table
from firmstress_cli.warehouse.database import relations
from firmstress_cli.warehouse.selections import relation_of
from firmstress_dbt._rerun import Model


def record_sql(connection: DuckDBPyConnection, manifest: Any, results: Any) -> None:
    """Of the models that dbt has just built or compiled."""
    every = manifest.nodes | manifest.sources
    rows = [
        Model(
            relation_of(node),
            "python" if node.language == "python" else node.config.materialized,
            None if node.language == "python" else node.compiled_code,
            [relation_of(every[parent]) for parent in node.depends_on.nodes],
            "whole_panel" in node.tags,
        )._asdict()
        for node in (result.node for result in results)
        if node.resource_type == "model" and node.schema != "marts"
    ]
    create_raw_table(connection, "model_sql", keep=True)
    if rows:
        connection.register("compiled", pa.Table.from_pylist(rows))
        connection.execute(
            "delete from raw.model_sql where relation in (select relation from compiled);"
            "insert into raw.model_sql by name from compiled"
        )


def stored_sql(connection: DuckDBPyConnection) -> dict[str, Model]:
    """Empty for a warehouse that plain dbt or an earlier release built."""
    if "raw.model_sql" not in relations(connection):
        return {}
    rows = connection.sql(f"select {', '.join(Model._fields)} from raw.model_sql").fetchall()
    return {row[0]: Model(*row) for row in rows}
