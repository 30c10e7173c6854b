from types import SimpleNamespace

import duckdb

from firmstress_cli.warehouse import own_tables
from firmstress_cli.warehouse.database import mart_names


def manifest(**materialized):
    def node(name, kind):
        config = SimpleNamespace(materialized=kind)
        return SimpleNamespace(
            resource_type="model", schema="marts", identifier=name, config=config
        )

    return SimpleNamespace(nodes={name: node(name, kind) for name, kind in materialized.items()})


def test_a_table_with_a_past_goes_on_from_out_and_not_from_the_kept_models_folder(tmp_path):
    with duckdb.connect(tmp_path / "warehouse.duckdb") as published:
        published.execute(
            "create schema marts; create table marts.dim_run as select 1 as format_version;"
            "create table marts.log as select 'last quarter' as run"
        )
    with duckdb.connect() as connection:
        connection.execute(
            "create schema marts; create table marts.log as select 'at the fit' as run;"
            "create view marts.renamed_since as select 1"
        )
        own_tables.drop_unknown_marts(connection, manifest(log="incremental"))
        own_tables.carry_over(connection, manifest(log="incremental"), tmp_path)
        assert mart_names(connection) == ["log"]
        assert connection.sql("from marts.log").fetchall() == [("last quarter",)]
