"""The shift that brings the lenders' losses to the economy's loss rate."""

import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from firmstress_dbt._anchors import Lenders, load_outlook, no_anchors
from firmstress_dbt.context import DbtContext
from firmstress_dbt.route import load_route
from firmstress_dbt.scenario_wise import few_at_a_time


def model(dbt: DbtContext, session: DuckDBPyConnection) -> pa.Table | DuckDBPyRelation:
    cycle = dbt.ref("int_cycle")
    firms = dbt.ref("int_route_start")
    shocks = dbt.ref("int_sector_shock")
    champion = dbt.ref("int_champion")
    paths = dbt.ref("int_scenario_driver")
    pds = dbt.ref("int_stressed_pd")
    dbt.ref("int_loss_basis")
    dbt.ref("int_stage_step")
    if not len(cycle.filter("anchors = 'losses'")) or not len(champion):
        return no_anchors()
    outlook = load_outlook(session)
    route = load_route(session, firms, shocks, champion, outlook=outlook)
    own = pds.join(champion.select("model"), "model", how="semi")
    lenders, drivers = Lenders.of(session, route, outlook), paths.df()

    def compute(few: pd.DataFrame) -> pa.Table:
        return lenders.anchors(drivers[drivers["scenario"].isin(few["scenario"])], few)

    return few_at_a_time(compute, own, session)
