"""Each firm's probability of default by scenario, model and year."""

from functools import partial

import pyarrow as pa
from duckdb import DuckDBPyConnection

from firmstress.settings import Settings
from firmstress.stress.default_probability import stress_models
from firmstress_cli.warehouse.context import DbtContext
from firmstress_cli.warehouse.scenario_wise import for_changed_scenarios


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table:
    features = dbt.ref("int_stress_feature")
    stored = dbt.ref("dim_fitted_model")
    settings = dbt.ref("stg_settings")
    unchanged = dbt.ref("stg_unchanged_scenario")
    compute = partial(stress_models, stored=stored.df(), settings=Settings.from_relation(settings))
    return for_changed_scenarios(compute, features, unchanged, session, dbt.this)
