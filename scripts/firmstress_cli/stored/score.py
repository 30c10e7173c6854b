"""`firmstress score`: one-year PDs for new statements.

The panel's own dbt models compute the features, in a scratch warehouse that holds the new
statements, those firms' earlier ones, and the published tables that the features draw on.
"""

import os
import tempfile
from pathlib import Path

import pandas as pd
from duckdb import DuckDBPyConnection

from firmstress.errors import InputError
from firmstress.stress import anchoring
from firmstress.stress.default_probability import StressedModel
from firmstress_cli import terminal
from firmstress_cli.inputs.records import create_raw_schema
from firmstress_cli.inputs.single_file import check_file, read_file
from firmstress_cli.inputs.sql import fetch_value, literal
from firmstress_cli.inputs.tables import FINANCIALS
from firmstress_cli.stored.feature_graph import FeatureGraph
from firmstress_cli.summary import print_notices
from firmstress_cli.warehouse import database, dbt, parses
from firmstress_cli.warehouse.output import Output
from firmstress_cli.warehouse.run_record import record_settings, stored_settings

# One stored statement of each sector comes along, so that codes are read as the panel's were.
_ADD_HISTORY = """
    create table raw.new_statement as select firm_id, year from raw.financials;
    insert into raw.financials by name
    from published.raw.financials as stored
    anti join raw.new_statement using (firm_id, year)
    qualify
        firm_id in (select firm_id from raw.new_statement)
        or row_number() over (partition by sector order by firm_id, year) = 1;
    create table raw.own_sector as
    select distinct name_key, sector
    from published.intermediate.int_sector_mapping where not is_standard;
"""
_FEATURES = """
    with spellings as (
        select distinct new.sector, stored.sector as stored_sector
        from intermediate.int_sector_mapping as new
        join raw.own_sector as stored on new.name_key = stored.name_key and new.name_key != ''
        where not new.is_standard
    )
    select
        features.* replace (coalesce(stored_sector, features.sector) as sector),
        is_default_final,
        coalesce(failures.year < features.year, false)
        and (is_default_final or events_are_final) as has_failed
    from intermediate.int_feature as features
    left join intermediate.int_first_default as failures on features.firm_id = failures.firm_id
    semi join raw.new_statement as new
        on features.firm_id = new.firm_id and features.year = new.year + 1
    left join spellings on features.sector = spellings.sector
    cross join intermediate.int_label_source
    cross join raw.settings
    order by features.firm_id, features.year
"""


def score(statements: Path, out: Path, to: Path, model: str | None) -> None:
    if to.suffix.lower() not in (".csv", ".parquet") or not to.parent.is_dir():
        raise InputError(f"--to must be a .csv or .parquet file in a folder that exists, not {to}.")
    if to.resolve() == statements.resolve():
        raise InputError("The result would overwrite the statements. Choose another --to.")
    published = (out / database.WAREHOUSE).resolve()
    with database.open_published(out) as connection:
        settings = stored_settings(connection)
        stressed = _choose_model(connection, model, settings.at_risk_pd)
        grades = connection.sql("from dim_grade order by from_pd").df()
        known_sectors = connection.sql(
            "select distinct sector from intermediate.int_training_row"
        ).df()["sector"]

    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        with terminal.stage("Load and check"), database.connect(folder, settings) as connection:
            create_raw_schema(connection)
            read_file(connection, FINANCIALS, statements, statements.name, settings)
            check_file(
                connection,
                FINANCIALS,
                fetch_value(connection, "select max(year) from raw.financials"),
                settings.accept_checks,
            )
            if "years_share_a_unit" not in settings.accept_checks:
                _require_panels_unit(connection, out)
            record_settings(connection, settings)
        with terminal.stage("Compute the ratios") as on_step:
            parses.lend(Output(out).dbt_work, folder / "dbt")
            manifest = dbt.parse(folder, folder / "dbt", settings)
            graph = FeatureGraph.of(manifest)
            with database.connect(folder, settings) as connection:
                _borrow(connection, published, graph.borrowed)
            dbt.build_marts(
                folder,
                folder / "dbt",
                settings,
                on_step,
                ["build", "--indirect-selection=empty", "--select", *graph.rebuilt],
                manifest=manifest,
            )
        with database.connect(folder, settings) as connection:
            features = connection.sql(_FEATURES).df()
            notices = [
                row[0]
                for row in connection.sql("select message from raw.notice order by all").fetchall()
            ]
            rejected = connection.sql(
                "select * exclude (table_name) from raw.rejected_row order by line"
            ).df()

    result = stressed.score(features)
    result["grade"] = grades["grade"].to_numpy()[
        grades["from_pd"].searchsorted(result["pd"], side="right") - 1
    ]
    result["statement_year"] = result["year"] - 1
    columns = [
        "firm_id",
        "year",
        "pd",
        "statement_year",
        "model",
        "grade",
        "is_at_risk",
        "was_in_default",
    ]
    if stressed.name == anchoring.NAME:
        notices.append(f"The PDs are the reference scorecard's: {stressed.model.model.notes[0]}.")
        result["pd_basis"] = "borrowed ranking, assumed level"
        columns.append("pd_basis")
    else:
        notices += _scoring_notices(features, set(known_sectors))
    print_notices(notices)
    if len(rejected):
        _write(rejected, to.with_name(f"{to.stem}_rejected.csv"))
    _write(result[columns], to)


def _require_panels_unit(connection: DuckDBPyConnection, out: Path) -> None:
    with database.open_published(out) as published:
        latest = published.sql(
            "select firm_id, arg_max(total_assets, year) as assets from fct_firm_year group by all"
        )
        connection.register("latest", latest.to_arrow_table())
    multiple = fetch_value(
        connection,
        "select median(total_assets / assets) from raw.financials join latest using (firm_id) "
        "where assets > 0",
    )
    if multiple is not None and not 0.01 <= multiple <= 100:
        raise InputError(
            f"The median firm's assets are {multiple:.4g} times those of its last statement in the "
            "panel.\nGive the statements in the panel's unit."
        )


def _choose_model(
    connection: DuckDBPyConnection, model: str | None, at_risk_pd: float | None
) -> StressedModel:
    status = connection.sql(
        "from rpt_model_status where is_fitted order by not is_champion, model"
    ).df()
    if status.empty:
        raise InputError(
            "This warehouse has no fitted model. See rpt_model_status for the reasons."
        )
    if model is not None and model not in set(status["model"]):
        raise InputError(f'"{model}" is not fitted. Choose one of: {", ".join(status["model"])}.')
    stored = connection.execute(
        "from dim_fitted_model where model = ?", [model or status["model"].iat[0]]
    )
    return StressedModel.load(stored.df(), at_risk_pd)[0]


def _borrow(connection: DuckDBPyConnection, published: Path, tables: list[str]) -> None:
    connection.execute(f"attach {literal(str(published))} as published (read_only)")
    connection.execute("create schema seeds; create schema intermediate")
    for table in tables:
        if table.startswith("raw."):  # Made already, with any columns that the stored one lacks.
            connection.execute(f"insert into {table} by name from published.{table}")
        else:
            connection.execute(f"create table {table} as from published.{table}")
    connection.execute(_ADD_HISTORY)


def _scoring_notices(features: pd.DataFrame, known_sectors: set[str]) -> list[str]:
    notices = []
    if new := sorted(set(features["sector"]) - known_sectors):
        notices.append(f"These sectors are new, and take the pooled effect: {', '.join(new)}.")
    if unknown := features["was_in_default"].isna().sum():
        notices.append(
            f"{unknown:,} statements are of a firm and year that the stored registry lacks. "
            "They are scored without knowing whether the firm was already in default."
        )
    return notices


def _write(table: pd.DataFrame, path: Path) -> None:
    """Whole or not at all."""
    partial = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        if path.suffix.lower() == ".csv":
            table.to_csv(partial, index=False)
        else:
            table.to_parquet(partial, index=False)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
    terminal.results.print(f"Wrote {len(table):,} rows to {path}", soft_wrap=True)
