"""For each firm, the fall in sales at which operating profit no longer covers its interest."""

import numpy as np
import pandas as pd
import pyarrow as pa

from firmstress.arrays import NUMBER, TEXT, Floats, floats, to_arrow
from firmstress.settings import Settings
from firmstress.simulation.projection import Simulation

_FALLS = np.linspace(0, 1, 201)[1:]


def breaking_fall(headroom: Floats, sales: Floats, costs: Floats, elasticity: Floats) -> Floats:
    """The smallest fall that uses up the headroom, or NaN if none does.

    Costs follow sales by equation 11's elasticity, so profit can turn up again near zero sales.
    """

    def is_broken(fall: Floats | float) -> np.ndarray:
        return headroom - sales * fall + costs * (1 - (1 - fall) ** elasticity) < 0

    high = np.full(len(headroom), np.nan)
    for fall in _FALLS[::-1]:
        high[is_broken(fall)] = fall
    low = high - _FALLS[0]
    for _ in range(40):
        middle = (low + high) / 2
        has_broken = is_broken(middle)
        low, high = np.where(has_broken, low, middle), np.where(has_broken, middle, high)
    return np.where(headroom < 0, 0, high)


def breaking_falls(openings: pd.DataFrame, equations: pd.DataFrame, settings: Settings) -> pa.Table:
    simulation = Simulation.start(openings, equations, settings.accounting_rules, settings)
    firms, elasticity = simulation.opening, np.full(len(openings), settings.cost_elasticity)
    if cost_equation := simulation.equations.get("cost_growth"):
        elasticity = np.maximum(cost_equation.slopes("sales_growth", firms["sector"]), 0)
    headroom = floats(firms["operating_profit"] - firms["financial_costs"])
    is_trading = floats(firms["sales"]) > 0
    sales, costs = (floats(firms[name]) * is_trading for name in ("sales", "operating_costs"))
    result = firms.assign(
        cost_elasticity=elasticity, sales_fall=breaking_fall(headroom, sales, costs, elasticity)
    )
    return to_arrow([result], firm_id=TEXT, cost_elasticity=NUMBER, sales_fall=NUMBER)
