"""The simulated median PD under each scenario and each of its variants."""

import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from firmstress.bottom_up.simulation import simulate_median_pd
from firmstress.settings import Settings
from firmstress.stress.bottom_up_paths import with_overlay
from firmstress_dbt.context import DbtContext
from firmstress_dbt.scenario_wise import for_changed_scenarios


def model(dbt: DbtContext, session: DuckDBPyConnection) -> DuckDBPyRelation:
    stored = dbt.ref("int_bottom_up_model")
    firms = dbt.ref("int_base_feature")
    paths = dbt.ref("int_attribution_path")
    settings = dbt.ref("stg_settings")
    unchanged = dbt.ref("stg_unchanged_scenario")
    overlays = dbt.ref("int_macro_overlay")
    neutral = dbt.ref("int_neutral_year")
    chosen = Settings.from_relation(settings)

    def compute(rows: pd.DataFrame) -> pa.Table:
        shifted = with_overlay(rows, overlays.df(), neutral.df(), chosen)
        return simulate_median_pd(stored.df(), firms.df(), shifted, chosen)

    return for_changed_scenarios(compute, paths, unchanged, session, dbt.this)
