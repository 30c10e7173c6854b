"""What the pressure on a firm's costs, prices and demand leaves of its sales and profit."""

import numpy as np

from firmstress.arrays import Flags, Floats
from firmstress.simulation.empirical._markets import Pressure
from firmstress.simulation.empirical.scenario import CATCH_UP


class Trade:
    """For some paths. Call `advance` for each year in turn."""

    def __init__(self, costs_to_sales: Floats) -> None:
        self._variable = costs_to_sales.clip(0, 1)
        self._last = self._felt = Pressure(*np.zeros((4, len(costs_to_sales))))
        self._volume = self._adapted = self._margin = np.zeros(len(costs_to_sales))

    def advance(
        self, pressure: Pressure, has_given_volume: Flags, has_given_price: Flags | bool
    ) -> tuple[Floats, Floats]:
        """Returns the year's change in volume, and in profit over sales."""
        is_given = (False, has_given_price, has_given_price, has_given_volume)
        years = zip(self._felt, self._last, pressure, is_given, strict=True)
        self._felt = Pressure(
            *(felt + np.where(given, 0, now - last) for felt, last, now, given in years)
        )
        self._last, volume, margin = pressure, self._volume, self._margin
        lost = self._felt.lost_demand
        # So that volume stays above zero, and a higher cost never costs less.
        self._volume = -lost / (1 + lost.clip(0))
        self._margin = self._price() - self._felt.cost
        # Fixed costs adapt to the volume of earlier years, but never beyond this year's.
        adapted = self._adapted + CATCH_UP * (volume - self._adapted)
        self._adapted = np.clip(adapted, self._volume.clip(max=0), self._volume.clip(0))
        return self._volume - volume, self._margin - margin

    def sales_and_profit(self, sales: Floats, profit: Floats) -> tuple[Floats, Floats]:
        """Given what they would have been."""
        sold, variable = sales * (1 + self._volume), self._variable
        costs = np.clip(sales - profit, 0, sales)
        more_costs = costs * (variable * self._volume + (1 - variable) * self._adapted)
        gain = sales * self._volume - more_costs + sold * self._margin
        return sold * (1 + self._price()), profit + gain

    def _price(self) -> Floats:
        return np.maximum(self._felt.world_price + self._felt.passed_on, -1)
