"""The champion's main reasons for each firm's PD and for its change."""

from functools import partial

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from firmstress.explanation.reasons import explain_firms
from firmstress.settings import Settings
from firmstress_dbt.context import DbtContext
from firmstress_dbt.scenario_wise import for_changed_scenarios


def model(dbt: DbtContext, session: DuckDBPyConnection) -> DuckDBPyRelation:
    features = dbt.ref("int_explained_feature")
    champion = dbt.ref("int_champion")
    settings = dbt.ref("stg_settings")
    unchanged = dbt.ref("stg_unchanged_scenario")
    compute = partial(
        explain_firms, stored=champion.df(), settings=Settings.from_relation(settings)
    )
    return for_changed_scenarios(compute, features, unchanged, session, dbt.this)
