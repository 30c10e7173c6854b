"""The reverse stress test: how far GDP and rates must move for a measure to reach a level."""

from collections.abc import Callable
from functools import cache, partial

import numpy as np
import pandas as pd
import pyarrow as pa

from firmstress.arrays import FLAG, INTEGER, NUMBER, TEXT, to_arrow
from firmstress.what_if.engine import Engine
from firmstress.what_if.shocks import shocked
from firmstress.workers import run_in_threads

# Degrees from a fall in GDP alone (0) to a rise in rates alone (90).
DIRECTIONS = (0, 30, 45, 60, 90)
# Severity is the shock's length in standard deviations, searched in hundredths up to twelve.
_STEPS_PER_DEVIATION, _COARSE_STEPS = 100, (0, 100, 200, 400, 800, 1200)
_MIN_YEARS = 5

YearlyLoss = Callable[[pd.DataFrame], pd.Series]


def first_reaching(is_reached: Callable[[int], bool]) -> int | None:
    """The first step that reaches the level, when the one before it does not."""
    below = -1
    for above in _COARSE_STEPS:
        if is_reached(above):
            while above - below > 1:
                middle = (below + above) // 2
                below, above = (below, middle) if is_reached(middle) else (middle, above)
            return above
        below = above
    return None


def reverse_stress(
    what_if: Engine,
    path: pd.DataFrame,
    target: pd.DataFrame,
    history: pd.DataFrame,
    loans: pd.DataFrame | None = None,
    yearly_loss: YearlyLoss | None = None,
    loss: YearlyLoss | None = None,
) -> pa.Table:
    """`target` has one row or none.

    Its lender's yearly loss is `loss` of a path's drivers, or else `yearly_loss` of the firms' PDs.
    Without either, `loans` has what the lender loses when each firm defaults.
    """
    of_firms = yearly_loss or partial(_pooled_loss, loans)
    of_path = loss or (lambda drivers: of_firms(what_if.firms(drivers)))
    history = history.sort_values("year")
    gdp_scale, rate_scale = (
        _deviation(history[name]) for name in ("gdp_growth_pct", "policy_rate_change_pct")
    )

    def search(direction: int) -> pd.DataFrame:
        measure, level = target.iloc[0][["measure", "level"]]

        @cache
        def outcome(step: int) -> dict[str, float]:
            severity, angle = step / _STEPS_PER_DEVIATION, np.radians(direction)
            gdp = round(-severity * gdp_scale * np.cos(angle), 3) + 0.0
            rate = round(severity * rate_scale * np.sin(angle), 3)
            by_year = _measure(
                what_if, shocked(path, gdp, rate, what_if.settings), measure, of_path
            ).fillna(0)
            shocks = {"gdp_shock_pct": gdp, "rate_shock_pct": rate, "severity": severity}
            return shocks | {"outcome": by_year.max(), "year": by_year.idxmax()}

        step = first_reaching(lambda step: outcome(step)["outcome"] >= level)
        found = outcome(_COARSE_STEPS[-1] if step is None else step)
        return target.assign(
            scenario=path["scenario"].iat[0],
            direction=direction,
            is_reached=step is not None,
            **found,
        )

    return to_arrow(
        run_in_threads(search, DIRECTIONS if len(target) and len(path) else (), what_if.settings),
        **dict.fromkeys(["scenario", "measure", "lender_id"], TEXT),
        **dict.fromkeys(["direction", "year"], INTEGER),
        **dict.fromkeys(
            ["level", "gdp_shock_pct", "rate_shock_pct", "severity", "outcome"], NUMBER
        ),
        is_reached=FLAG,
    )


def _deviation(series: pd.Series) -> float:
    """Where the history is too short or too flat to tell, a point counts as one deviation."""
    return max(float(series.std()), 1) if series.count() >= _MIN_YEARS else 1


def _measure(what_if: Engine, path: pd.DataFrame, measure: str, loss: YearlyLoss) -> pd.Series:
    drivers = what_if.drivers(path)
    if measure != "lender_loss":
        return what_if.headline(drivers).set_index("year")[measure]
    return loss(drivers).cumsum()


def _pooled_loss(loans: pd.DataFrame | None, firms: pd.DataFrame) -> pd.Series:
    assert loans is not None, "A lender's loss needs `loss`, `yearly_loss` or `loans`."
    at_stake = firms["firm_id"].map(loans.set_index("firm_id")["at_stake"])
    return (at_stake * firms["pd"]).groupby(firms["year"]).sum()
