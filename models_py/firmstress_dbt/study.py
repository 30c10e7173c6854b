"""The training rows, read once for all the Python models of a build."""

from duckdb import DuckDBPyRelation

from firmstress.settings import Settings
from firmstress.validation.study import Study
from firmstress_dbt.frames import frame
from firmstress_dbt.sharing import shared


def load_study(
    rows: DuckDBPyRelation, features: DuckDBPyRelation, settings: DuckDBPyRelation
) -> Study:
    chosen = Settings.from_relation(settings)
    return shared(
        ("study", rows.sql_query(), features.sql_query(), chosen.model_dump_json()),
        lambda: Study(frame(rows, "firm_id, year"), features.df(), chosen),
    )
