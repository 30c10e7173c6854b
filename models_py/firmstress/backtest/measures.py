"""The backtest's measures of a set of firms, expected or observed, by the headline formula."""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa

from firmstress.arrays import Flags, Floats, floats, to_arrow
from firmstress.stress.expectations import EXPECTED, OUTCOME_SHARES, expected_columns
from firmstress.stress.path_risk import RISK_COLUMNS, risk_terms
from firmstress.stress.walk import Formulas

_SHARES = (
    "debt_share_cover_below_1", "debt_share_cover_below_2", "firm_share_cover_below_1",
    "firm_share_negative_equity", "debt_share_negative_equity",
)  # fmt: skip
# Each total, over which total of the same firms at the origin.
_INDICES = {
    "operating_profit": "operating_profit",
    "net_profit": "net_profit",
    "debt": "debt",
    "borrowing_need": "debt",
}
DEFAULT_RATES = {"mean_pd": "default_rate", "debt_weighted_pd": "debt_weighted_default_rate"}
_RISKS = DEFAULT_RATES | {name: name for name in ("firm_share_at_risk", "debt_share_at_risk")}
_OF_PATHS = ["draws", *expected_columns([], OUTCOME_SHARES)]  # Observed firms lack these.
NO_RISKS = to_arrow([], **RISK_COLUMNS).to_pandas()


@dataclass(frozen=True)
class Measures:
    formulas: Formulas
    opening: pd.DataFrame  # The origin's statements' terms of the totals, indexed by firm.

    def of_statements(self, firms: pd.DataFrame) -> pd.Series:
        return self._figures(self._headline(firms, NO_RISKS), firms)

    def _figures(self, totals: pd.Series, firms: pd.DataFrame) -> pd.Series:
        opening, indices = self.opening.loc[firms["firm_id"]], {}
        for name, base in _INDICES.items():
            at_origin = floats(opening[EXPECTED + base]) @ floats(firms["expected_firms"])
            indices[f"{name}_index"] = totals[name] / at_origin if at_origin > 0 else np.nan
        return pd.concat([totals[list(_SHARES)], pd.Series(indices)])

    def _intervals(self, firms: pd.DataFrame) -> dict[Hashable, pd.DataFrame]:
        """Each year's `low` and `high` by measure, from all years' projected `firms`."""
        tables = (pa.Table.from_pandas(rows, preserve_index=False) for rows in (firms, NO_RISKS))
        intervals = {}
        for year, totals in self.formulas.headline(*tables).set_index("year").iterrows():
            rows = firms[firms["year"] == year]
            ends = {
                end: self._figures(
                    totals.filter(regex=f"_{end}$").rename(lambda name: name.rpartition("_")[0]),
                    rows,
                )
                for end in ("low", "high")
            }
            intervals[year] = pd.DataFrame(ends, dtype=float)
        return intervals

    def of_risks(self, risks: pd.DataFrame) -> pd.Series:
        return self._headline(self.opening[:1], risks)[list(_RISKS)].rename(_RISKS)

    def default_rate_interval(self, risks: pd.DataFrame) -> Floats:
        measures = self._headline(self.opening[:1], risks)
        return floats(measures[["default_rate_low", "default_rate_high"]])

    def _headline(self, firms: pd.DataFrame, risks: pd.DataFrame) -> pd.Series:
        tables = (
            pa.Table.from_pandas(rows.assign(scenario="", year=0), preserve_index=False)
            for rows in (firms.assign(**dict.fromkeys(_OF_PATHS, 0.0)), risks)
        )
        measures = self.formulas.headline(*tables).select_dtypes("number").reindex([0])
        return pd.Series(floats(measures)[0], measures.columns)


def as_risks(rows: pd.DataFrame, defaults: Floats, is_at_risk: Flags) -> pd.DataFrame:
    """Observed firms, with their `debt`, shaped like the PDs of a scenario."""
    terms = risk_terms(defaults, is_at_risk, floats(rows["debt"]))
    return pd.DataFrame({EXPECTED + name: values for name, values in terms.items()}).assign(
        firm_id=rows["firm_id"].array,
        model="",
        pd=defaults,
        has_failed=floats(rows["was_in_default"]) * floats(rows["is_default_final"]) == 1,
        can_default=rows.get("can_default", True),
        shift_deviation=np.nan,
    )


def given_presence(expected: pd.DataFrame, present: pd.DataFrame) -> pd.DataFrame:
    """What was expected of the firms that turned out to be there, given that they would be."""
    rows = expected[expected["firm_id"].isin(present["firm_id"])]
    terms = rows.filter(regex=f"^{EXPECTED}")
    return rows.assign(can_default=True, **terms.div(rows["expected_firms"], axis=0))
