"""The forward intensities at every horizon, and the dynamics of their risk factors."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.replications.bottom_up import fit_bottom_up
from firmstress_dbt.context import DbtContext
from firmstress_dbt.frames import frame
from firmstress_dbt.study import load_study


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    rows = dbt.ref("int_training_row")
    features = dbt.ref("int_feature_catalogue")
    settings = dbt.ref("stg_settings")
    statements = dbt.ref("int_feature")
    history = dbt.ref("int_macro_change")
    stored = dbt.ref("int_fitted_model")
    study = load_study(rows, features, settings)
    fitted = (
        stored.filter("model = 'forward_intensity' and parameters is not null").select("model").df()
    )
    wanted = statements if len(fitted) else statements.limit(0)
    if settings.filter("keep_models").fetchall():
        fitted = session.sql(f"select term_structure, reason from {dbt.this}").df()
    return fit_bottom_up(study, frame(wanted), history.df(), fitted)
