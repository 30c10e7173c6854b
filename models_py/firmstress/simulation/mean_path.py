"""The paper's rules as a projection: one path for each firm, which no firm leaves."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np
import pandas as pd

from firmstress.arrays import Floats, floats
from firmstress.simulation.draws import Draws
from firmstress.simulation.paths import REPORTED, SALES_SOURCES, Statements
from firmstress.simulation.projection import ACCOUNTS, Simulation


@dataclass(frozen=True)
class MeanPath:
    simulation: Simulation
    observed: pd.DataFrame  # The opening statements as they were reported.
    is_empirical: ClassVar[bool] = False

    @property
    def rule_set(self) -> str:
        return self.opening["rule_set"].iat[0]

    @property
    def opening(self) -> pd.DataFrame:
        return self.simulation.opening

    @property
    def draws(self) -> Draws:
        return Draws.one_each(len(self.opening))

    def start(self, draws: Draws) -> "MeanPath":
        opening = self.opening.iloc[draws.firms].reset_index(drop=True)
        rules = replace(self.simulation.rules, opening=opening)
        return MeanPath(
            replace(self.simulation, opening=opening, rules=rules), self.observed.iloc[draws.firms]
        )

    def follow(
        self, path: pd.DataFrame, shocks: pd.DataFrame, aid: Sequence[Floats] = ()
    ) -> Iterator[Statements]:
        base: Statements = {name: floats(self.observed[name]) for name in REPORTED}
        base["net_cash"] = floats(self.observed["net_cash"])
        base_debt = np.where(base["financial_debt"] > 0, base["financial_debt"], np.nan)
        long_term_share, paid_in = base["long_term_debt"] / base_debt, np.zeros(len(base_debt))
        for firms in self.simulation.follow(path, shocks):
            now = {name: floats(firms[name]) for name in ACCOUNTS}
            paid_in = paid_in + now["new_equity"]
            retained = base["retained_earnings"] + now["equity"] - base["equity"] - paid_in
            # Debt keeps its opening maturity mix, and a firm that had none borrows short.
            long_term = now["financial_debt"] * long_term_share
            # Cash on hand gains or loses what net cash does, down to nothing.
            cash = np.maximum(0, base["liquid_assets"] + now["net_cash"] - base["net_cash"])
            known_costs = firms["financial_costs"].where(firms["has_financial_costs"])
            derived: Statements = {
                "interest_charged": now["financial_costs"],
                "financial_costs": floats(known_costs),
                "retained_earnings": retained,
                "ebitda": base["ebitda"] + now["operating_profit"] - base["operating_profit"],
                "market_value": base["market_value"] * floats(firms["stock_index"]),
                "long_term_debt": np.where(np.isnan(long_term), base["long_term_debt"], long_term),
                "liquid_assets": cash,
                "sales_source": 1.0 * pd.Index(SALES_SOURCES).get_indexer(firms["sales_source"]),
                "survival": np.ones(len(firms)),
            }
            yield base | now | derived

    def central(self, years: Iterable[Statements]) -> Iterator[Statements]:
        return iter(years)
