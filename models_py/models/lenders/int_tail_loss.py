"""Value at risk and expected shortfall of the system's and each lender's loans."""

from functools import partial

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from firmstress.portfolio.losses import real_losses
from firmstress.settings import Settings
from firmstress_dbt.context import DbtContext
from firmstress_dbt.scenario_wise import for_changed_scenarios


def model(dbt: DbtContext, session: DuckDBPyConnection) -> DuckDBPyRelation:
    loans = dbt.ref("int_loan")
    settings = dbt.ref("stg_settings")
    unchanged = dbt.ref("stg_unchanged_scenario")
    compute = partial(real_losses, settings=Settings.from_relation(settings))
    risks = loans.select("scenario, year, firm_id, lender_id, loss_pd, loss_if_default")
    return for_changed_scenarios(compute, risks, unchanged, session, dbt.this)
