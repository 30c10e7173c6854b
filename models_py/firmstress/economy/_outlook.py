"""Each series of the credit cycle along a macro path, and what it asks of PDs and of losses."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd
import pyarrow as pa
from scipy.special import logit

from firmstress.arrays import FLAG, INTEGER, NUMBER, TEXT, floats, to_arrow
from firmstress.economy._cycle import (
    DEFAULTS,
    LOSSES,
    SERIES,
    STOCK,
    Z_90,
    Cycle,
    implied_defaults,
    percent,
)
from firmstress.settings import Settings

RATES = ["value_pct", "low_pct", "high_pct"]
_COLUMNS = {
    **dict.fromkeys(["scenario", "series", "anchors"], TEXT),
    "year": INTEGER,
    **dict.fromkeys(["is_projected", "is_given"], FLAG),
    **dict.fromkeys([*RATES, "target_pct"], NUMBER),
}
_COMPARED_YEARS = 5


@dataclass(frozen=True)
class Outlook:
    cycles: dict[str, Cycle]
    scenarios: pd.DataFrame
    panel_rates: pd.Series  # The panel's own default rate, by year.
    settings: Settings
    # The equation does not read the policy rate, so its anchor would cancel a what-if's rate shock.
    is_rate_on_top: bool = False

    @classmethod
    def of(
        cls,
        history: pd.DataFrame,
        scenarios: pd.DataFrame,
        priors: pd.DataFrame,
        panel_rates: pd.Series,
        settings: Settings,
    ) -> Self:
        """`history` ends in the base year."""
        given = [
            name
            for name in SERIES
            if any(rows.filter([name]).notna().any(axis=None) for rows in (history, scenarios))
        ]
        left_out = settings.cycle_years_left_out
        cycles = {name: Cycle.fit(history, name, priors, left_out) for name in given}
        return cls(cycles, scenarios, panel_rates, settings)

    def along(self, series: str, path: pd.DataFrame) -> pd.DataFrame | None:
        """The rate and its 90% interval by year. None where neither history nor `path` gives it.

        A rate that a scenario gives goes with that scenario's economy. Where `path` has since
        been shocked, the rate moves by what the shock does to the equation.
        """
        if (cycle := self.cycles.get(series)) is None:
            return None
        path = path.sort_values("year")
        is_given = path.reindex(columns=[series])[series].notna()
        if not (cycle.record.is_long_enough or is_given.all()):
            return None
        log_odds, deviation = cycle.project(path)
        if is_given.any():
            own = self.scenario_of(path)
            shocked, unshocked = (cycle.project(p.drop(columns=series))[0] for p in (path, own))
            log_odds = cycle.project(own)[0] + shocked - unshocked
        ends = log_odds[:, None] + np.outer(deviation, [0, -Z_90, Z_90])
        return pd.DataFrame(percent(ends), pd.Index(path["year"]), RATES)

    def scenario_of(self, path: pd.DataFrame) -> pd.DataFrame:
        is_own = self.scenarios["scenario"] == path["scenario"].iat[0]
        return self.scenarios[is_own].sort_values("year")

    def losses(self, path: pd.DataFrame) -> pd.DataFrame | None:
        return None if self.settings.cycle_anchor == "none" else self.along(LOSSES, path)

    def defaults(self, path: pd.DataFrame) -> pd.DataFrame | None:
        """What the firms' mean PD is to be, as the panel counts defaults."""
        if (series := self._series_of_defaults(path)) is None:
            return None
        rates, past = self.along(series, path), self.cycles[series].record.history[series]
        assert rates is not None
        if series == STOCK:
            outflow, first = self.settings.npl_outflow, rates["value_pct"].iat[0]
            opening = past.dropna().iat[-1] if past.count() else first
            rates = implied_defaults(rates, rates.shift(fill_value=opening), outflow)
            past = implied_defaults(past, past.shift(), outflow)
        return rates.transform(lambda rate: percent(logit(floats(rate) / 100) + self._gap(past)))

    def _series_of_defaults(self, path: pd.DataFrame) -> str | None:
        wanted = () if self.settings.cycle_anchor == "none" else (DEFAULTS, STOCK)
        return next((name for name in wanted if self.along(name, path) is not None), None)

    def _gap(self, past_pct: pd.Series) -> float:
        """From the economy's log-odds to the panel's, which has other firms and its own label."""
        both = pd.DataFrame({"economy": past_pct.dropna() / 100})
        both["panel"] = self.panel_rates if len(self.panel_rates) else self.settings.default_rate
        means = both.dropna().tail(_COMPARED_YEARS).astype(float).mean()
        if self.settings.cycle_anchor == "level" or not (means > 0).all():
            return 0
        return float(logit(means["panel"]) - logit(means["economy"]))

    def table(self) -> pa.Table:
        """Every series under every scenario, after its history."""
        return to_arrow(
            (rows.reset_index().reindex(columns=list(_COLUMNS)) for rows in self._rows()),
            **_COLUMNS,
        )

    def _rows(self) -> Iterator[pd.DataFrame]:
        for scenario, path in self.scenarios.groupby("scenario"):
            uses = {
                self._series_of_defaults(path): ("pds", self.defaults(path)),
                LOSSES: ("losses", self.losses(path)),
            }
            for series, cycle in self.cycles.items():
                if (rates := self.along(series, path)) is None:
                    continue
                use, target = uses.get(series, (None, None))
                if target is not None:
                    rates = rates.assign(anchors=use, target_pct=target["value_pct"])
                keys = {"scenario": scenario, "series": series}
                past = cycle.record.history[series].dropna().to_frame("value_pct")
                is_given = path.set_index("year").reindex(columns=[series])[series].notna()
                yield past.assign(is_projected=False, is_given=True).assign(**keys)
                yield rates.assign(is_projected=True, is_given=is_given).assign(**keys)
