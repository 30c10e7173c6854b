"""The what-if engine, wired to a warehouse: its stored models, and its own SQL for the features."""

from dataclasses import dataclass

import pandas as pd
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from firmstress.settings import Settings
from firmstress.simulation.projection import Simulation
from firmstress.stress.default_probability import StressedModel
from firmstress.what_if.engine import WhatIf


@dataclass(frozen=True)
class StoredFormulas:
    """Runs the queries that dbt compiled from the same macros as the scenarios' own models."""

    connection: DuckDBPyConnection
    drivers_query: str
    features_query: str

    def drivers(self, path: pd.DataFrame) -> pd.DataFrame:
        return self._run(self.drivers_query, what_if_path=path)

    def features(self, statements: object, drivers: pd.DataFrame, names: list[str]) -> pd.DataFrame:
        query = f"select {', '.join(names)} from ({self.features_query})"
        rows = self._run(query, what_if_statement=statements, what_if_driver=drivers)
        return rows.sort_values(["year", "firm_id"], ignore_index=True)

    def _run(self, query: str, **tables: object) -> pd.DataFrame:
        with self.connection.cursor() as cursor:  # One for each call, as calls come from threads.
            for name, table in tables.items():
                cursor.register(name, table)
            return cursor.sql(query).df()


def load_what_if(
    connection: DuckDBPyConnection, plan: DuckDBPyRelation, settings: Settings
) -> WhatIf:
    """`plan` is int_what_if_plan, whose one row holds a query for each thing needed."""
    queries = plan.df().iloc[0]
    openings, equations, shocks, champion = (
        connection.sql(queries[name]).df()
        for name in ("openings", "equations", "shocks", "champion")
    )
    return WhatIf(
        Simulation.start(openings, equations, settings.accounting_rules, settings),
        shocks,
        next(iter(StressedModel.load(champion)), None),
        StoredFormulas(connection, queries["drivers"], queries["features"]),
    )
