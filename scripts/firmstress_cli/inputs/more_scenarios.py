"""Add a file's scenarios to those of a loaded warehouse."""

from itertools import count
from pathlib import Path

from duckdb import DuckDBPyConnection

from firmstress_cli.inputs import limits
from firmstress_cli.inputs.options import LoadSettings
from firmstress_cli.inputs.records import add_notice
from firmstress_cli.inputs.row_rules import Reason
from firmstress_cli.inputs.single_file import check_file, read_file
from firmstress_cli.inputs.sql import fetch_value
from firmstress_cli.inputs.tables import _POLICIES, SCENARIOS, SECTOR_SHOCKS, InputTable
from firmstress_cli.inputs.wording import quoted


def merge_scenarios(
    connection: DuckDBPyConnection,
    scenarios: Path,
    sector_shocks: Path | None,
    base_year: int,
    settings: LoadSettings,
    policies: Path | None = None,
) -> None:
    """Those that no file touches are left in raw.unchanged_scenario."""
    connection.execute(
        "create or replace table raw.unchanged_scenario as "
        "select distinct scenario from raw.scenarios"
    )
    beside = [(SECTOR_SHOCKS, sector_shocks), (_POLICIES, policies)]
    earlier_files = {
        table.name: fetch_value(connection, f"select list(source_file) from raw.{table.name}")
        for table, _ in beside
    }
    _merge(connection, SCENARIOS, scenarios, base_year, settings)
    limits.check_scenario_size(connection)
    for table, path in beside:
        if path:
            _merge(connection, table, path, base_year, settings)
    for name, files in earlier_files.items():
        _report_kept(connection, name, files)


def _merge(
    connection: DuckDBPyConnection,
    table: InputTable,
    path: Path,
    base_year: int,
    settings: LoadSettings,
) -> None:
    """The file's scenarios take the place of those of the same name, which are recorded."""
    raw, name = f"raw.{table.name}", _unused_name(connection, path)
    connection.execute(f"create temp table earlier as from {raw}; delete from {raw}")
    connection.execute("delete from raw.check_result where table_name = ?", [table.name])
    read_file(connection, table, path, name, settings)
    check_file(connection, table, base_year)
    connection.execute(
        f"delete from raw.unchanged_scenario where scenario in (select scenario from {raw})"
    )
    connection.execute(
        f"""
        insert into raw.rejected_row
        select '{table.name}', source_file, source_line, '{Reason.REPLACED}', 'replaced by ' || ?
        from earlier semi join {raw} using (scenario)
        """,
        [name],
    )
    connection.execute(
        f"insert into {raw} by name from earlier anti join {raw} using (scenario); "
        "drop table earlier"
    )


def _report_kept(
    connection: DuckDBPyConnection, table: str, earlier_files: list[str] | None
) -> None:
    connection.execute("delete from raw.notice where code = ?", [f"{table}_kept"])
    kept = connection.execute(
        f"""
        select distinct scenario, source_file
        from raw.{table} anti join raw.unchanged_scenario using (scenario)
        where list_contains(?, source_file)
        """,
        [earlier_files],
    )
    for scenario, file in kept.fetchall():
        message = (
            f"{quoted(scenario)} keeps its {table.replace('_', ' ')} from {file}. "
            "To leave them out, give the scenario another name."
        )
        add_notice(connection, "scenarios", f"{table}_kept", message)


def _unused_name(connection: DuckDBPyConnection, path: Path) -> str:
    used = {row[0] for row in connection.sql("select file from raw.input_file").fetchall()}
    names = (f"{number}/{path.name}" if number > 1 else path.name for number in count(1))
    return next(name for name in names if not any(file.startswith(name) for file in used))
