"""Quarterly series as calendar years."""

from itertools import accumulate
from operator import mul
from statistics import fmean

from firmstress_cli.importers.fed.quarters import Quarter, Quarters

_DECIMALS = 4


def annual_values(quarters: Quarters, year: int) -> dict[str, float | None] | None:
    """A year's macro columns, or None unless that year and the one before are complete."""
    wanted = [Quarter(y, number) for y in (year - 1, year) for number in range(1, 5)]
    if not all(quarter in quarters for quarter in wanted):
        return None

    def series(name: str, last: int) -> list[float]:
        values = [quarters[quarter].values.get(name) for quarter in wanted[-last:]]
        known = [value for value in values if value is not None]
        return known if len(known) == last else []

    inflation, unemployment = series("inflation", 7), series("unemployment", 4)
    index = series("stock_index", 5)
    values = {
        "gdp_growth_pct": chained_growth_pct(series("gdp_growth", 7)),
        "policy_rate_pct": fmean(series("treasury_rate", 4)),
        "inflation_pct": chained_growth_pct(inflation) if inflation else None,
        "unemployment_pct": fmean(unemployment) if unemployment else None,
        "stock_return_pct": 100 * (index[-1] / index[0] - 1) if index else None,
    }
    return {name: value and round(value, _DECIMALS) for name, value in values.items()}


def chained_growth_pct(annualised_pct: list[float]) -> float:
    """Growth of a year's mean level on the last's, from the seven steps between their quarters."""
    steps = ((1 + rate / 100) ** 0.25 for rate in annualised_pct)
    levels = list(accumulate(steps, mul, initial=1.0))
    return 100 * (sum(levels[4:]) / sum(levels[:4]) - 1)
