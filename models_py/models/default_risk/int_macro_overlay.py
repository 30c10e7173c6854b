"""Each model's response to a year's own macro conditions."""

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.stress.overlay import fit_overlays
from firmstress.stress.response import fit_responses
from firmstress_dbt.context import DbtContext
from firmstress_dbt.frames import frame
from firmstress_dbt.study import load_study


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    rows = dbt.ref("int_training_row")
    features = dbt.ref("int_feature_catalogue")
    history = dbt.ref("int_macro_change")
    stored = dbt.ref("int_fitted_model")
    settings = dbt.ref("stg_settings")
    predictions = dbt.ref("int_unseen_prediction")
    models = dbt.ref("int_model_catalogue")
    study = load_study(rows, features, settings)
    if study.settings.macro_response == "unconstrained":
        return fit_overlays(study, history.df(), stored.df())
    unseen = predictions.select("model, validation, firm_id, year, pd, is_default")
    return fit_responses(study, history.df(), stored.df(), frame(unseen), models.df())
