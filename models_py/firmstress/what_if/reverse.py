"""The reverse stress test: how far GDP and rates must move for a measure to reach a level."""

from collections.abc import Callable
from functools import cache, partial

import numpy as np
import pandas as pd
import pyarrow as pa

from firmstress._channels import FLOWS, is_price
from firmstress.arrays import FLAG, INTEGER, NUMBER, TEXT, to_arrow
from firmstress.what_if.engine import Engine
from firmstress.what_if.shocks import _with_shock_to, shocked
from firmstress.workers import run_in_threads

# Degrees from a fall in GDP alone (0) to a rise in rates alone (90).
DIRECTIONS = (0, 30, 45, 60, 90)
# Severity is the shock's length in standard deviations, searched in hundredths up to twelve.
_STEPS_PER_DEVIATION, _COARSE_STEPS = 100, (0, 100, 200, 400, 800, 1200)
_MIN_YEARS = 5
_LEVIES = ("carbon_price", "import_tariff_pct", "export_tariff_pct")  # These only rise.
# One deviation where history gives none: a share of all sales, points, and a change in logs.
_CARBON_COST, _TARIFF_POINTS, _PRICE_CHANGE = 0.02, 10, 0.2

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
    tonnes: float = 0,
) -> pa.Table:
    """`target` has one row or none.

    Its lender's yearly loss is `loss` of a path's drivers, or else `yearly_loss` of the firms' PDs.
    Without either, `loans` has what the lender loses when each firm defaults.
    A target's `driver` is shocked alone, up and down. `tonnes` are emitted for a unit of sales.
    """
    of_firms = yearly_loss or partial(_pooled_loss, loans)
    of_path = loss or (lambda drivers: of_firms(what_if.firms(drivers)))
    history = history.sort_values("year")
    gdp_scale, rate_scale = (
        _deviation(history[name]) for name in ("gdp_growth_pct", "policy_rate_change_pct")
    )

    driver = next(iter(target.reindex(columns=["driver"])["driver"].dropna()), None)

    def moved(direction: int, severity: float) -> tuple[pd.DataFrame, dict[str, float]]:
        along, across = np.cos(np.radians(direction)), np.sin(np.radians(direction))
        if driver is None:
            gdp = round(-severity * gdp_scale * along, 3) + 0.0
            rate = round(severity * rate_scale * across, 3)
            shocks = {"gdp_shock_pct": gdp, "rate_shock_pct": rate, "driver_shock": np.nan}
            return shocked(path, gdp, rate, what_if.settings), shocks
        size = severity * along * _scale_of(driver, history, tonnes)
        size = float(f"{100 * np.expm1(size) if is_price(driver) else size:.4g}") + 0.0
        shocks = {"gdp_shock_pct": 0, "rate_shock_pct": 0, "driver_shock": size}
        return _with_shock_to(path, driver, size, history.iloc[-1], what_if.settings), shocks

    def search(direction: int) -> pd.DataFrame:
        measure, level = target.iloc[0][["measure", "level"]]

        @cache
        def outcome(step: int) -> dict[str, float]:
            severity = step / _STEPS_PER_DEVIATION
            worse, shocks = moved(direction, severity)
            by_year = _measure(what_if, worse, measure, of_path).fillna(0)
            return shocks | {
                "severity": severity,
                "outcome": by_year.max(),
                "year": by_year.idxmax(),
            }

        step = first_reaching(lambda step: outcome(step)["outcome"] >= level)
        found = outcome(_COARSE_STEPS[-1] if step is None else step)
        return target.assign(
            scenario=path["scenario"].iat[0],
            driver=driver,
            direction=direction,
            is_reached=step is not None,
            **found,
        )

    directions = DIRECTIONS if driver is None else (0,) if driver in _LEVIES else (0, 180)
    return to_arrow(
        run_in_threads(search, directions if len(target) and len(path) else (), what_if.settings),
        **dict.fromkeys(["scenario", "measure", "lender_id", "driver"], TEXT),
        **dict.fromkeys(["direction", "year"], INTEGER),
        **dict.fromkeys(
            ["level", "gdp_shock_pct", "rate_shock_pct", "driver_shock", "severity", "outcome"],
            NUMBER,
        ),
        is_reached=FLAG,
    )


def _scale_of(driver: str, history: pd.DataFrame, tonnes: float) -> float:
    """What counts as one deviation, in logs for a price. A levy's history says little."""
    if driver == "carbon_price":
        return _CARBON_COST / tonnes if tonnes > 0 else 1
    if driver in _LEVIES:
        return _TARIFF_POINTS
    if is_price(driver):
        changes = history[f"{driver}_change"].where(history[driver].shift().notna())
        return max(changes.std(), 0.01) if changes.count() >= _MIN_YEARS else _PRICE_CHANGE
    return _deviation(history[driver] if driver in FLOWS else history[driver].diff())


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
