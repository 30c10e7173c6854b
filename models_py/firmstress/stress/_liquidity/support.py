"""The credit and the public support that each firm gets in each year of a scenario."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from firmstress.arrays import Floats, filled, floats
from firmstress.settings import Settings
from firmstress.simulation._sector_paths import given_to
from firmstress.simulation.draws import Draws

DEFERRALS = ("moratorium", "tax_deferral")
POLICIES = (*DEFERRALS, "guarantee", "wage_subsidy", "grant")


class Terms(NamedTuple):
    """One year's, by path."""

    rollover_rate: Floats
    aid: Floats  # An amount.
    guarantee: Floats
    deferred_shares: Floats  # A row for each of DEFERRALS.
    due_years: Floats  # Likewise.


@dataclass(frozen=True)
class Support:
    """A path's `policies` column may name the only one to apply, or none."""

    firms: pd.DataFrame  # int_firm_cash, in order of id.
    policies: pd.DataFrame  # int_firm_policy.
    neutral: pd.DataFrame  # The drivers of years in which nothing happens.
    settings: Settings

    def policies_of(self, path: pd.DataFrame) -> pd.DataFrame:
        chosen = path["policies"].iat[0] if "policies" in path else "all"
        rows = self.policies[self.policies["scenario"] == path["scenario"].iat[0]]
        return rows if chosen == "all" else rows[rows["policy"] == chosen]

    def acts_on(self, path: pd.DataFrame, shocks: pd.DataFrame) -> bool:
        """Whether credit is cut or support given. The credit cycle's anchor sees neither."""
        if any(path.get("reach", pd.Series()) == "none"):
            return False
        rates = [floats(rows.reindex(columns=["rollover_rate"])) for rows in (path, shocks)]
        is_cut = self.settings.rollover_rate < 1 or any((each < 1).any() for each in rates)
        return is_cut or not self.policies_of(path).empty

    def terms(self, path: pd.DataFrame, shocks: pd.DataFrame, draws: Draws) -> Iterator[Terms]:
        firms, policies = self.firms.iloc[draws.firms], self.policies_of(path)
        sales, wages = filled(floats(firms[["sales", "wage_bill"]])).clip(0).T
        for year in path.sort_values("year").to_dict("records"):
            rows = policies[policies["year"] == year["year"]]
            given = {name: _of(rows[rows["policy"] == name], firms) for name in POLICIES}
            share = {name: values[0] for name, values in given.items()}
            usual = year.get("rollover_rate")
            usual = self.settings.rollover_rate if pd.isna(usual) else usual
            own = given_to(shocks[shocks["year"] == year["year"]], firms, ["rollover_rate"])[:, 0]
            terms = (
                filled(own, usual),
                share["grant"] * sales + share["wage_subsidy"] * wages,
                share["guarantee"],
                *np.stack([given[name] for name in DEFERRALS], axis=1),
            )
            yield Terms(*(values.take(draws.owner, axis=-1) for values in terms))


def _of(rows: pd.DataFrame, firms: pd.DataFrame) -> Floats:
    """Each firm's share of one policy, and the year in which it is due."""
    if rows.empty:
        return np.zeros((2, len(firms)))
    return filled(
        floats(rows.set_index("firm_id").reindex(firms["firm_id"])[["share", "due_year"]])
    ).T
