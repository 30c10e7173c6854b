"""A scenario's carbon price, fuel prices and emissions.

docs/importers.md gives the evidence for the constants, which NiGEM's file does not state.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from firmstress.errors import InputError
from firmstress_cli.importers._ngfs.choice import BASELINE
from firmstress_cli.importers._ngfs.levels import Download, Levels
from firmstress_cli.importers._ngfs.series import FUELS

# Tonnes of CO2 in the energy of a barrel of oil.
_TONNES = {"oil": 0.432, "gas": 0.316, "coal": 0.652}
DOLLARS_OF_2022_PER_2010 = 1.3


@dataclass
class Climate:
    download: Download
    scenario: str
    carbon_divisor: float
    # Turns each year's dollars into dollars of the base year.
    deflator: Levels

    @cached_property
    def nigem_carbon_price(self) -> Levels | None:
        """In each year's dollars."""
        published = self.download.levels(self.scenario, "carbon_price")
        return None if published is None else published / self.carbon_divisor

    def carbon_price_rise(self) -> Levels | None:
        """Since the base year, in its dollars."""
        if self.nigem_carbon_price is not None:
            price = self.nigem_carbon_price / self.deflator
        elif self.download.risks[self.scenario] == "physical":
            return None
        elif (iam := self.download.iam_levels(self.scenario, "carbon_price")) is not None:
            price = iam * DOLLARS_OF_2022_PER_2010 * self._prices_since_2022()
        else:
            return None
        return price - price[0]

    def fuel_price(self, fuel: str) -> Levels | None:
        """Real, and without the carbon tax that NiGEM's price includes."""
        if self.nigem_carbon_price is None:
            return None
        if (taxed := self.download.levels(self.scenario, f"{fuel}_price")) is None:
            return None
        untaxed = taxed - _TONNES[fuel] * self.nigem_carbon_price
        # Coal ends worth next to nothing, and a little less than that in NiGEM's own figures.
        if fuel != "coal" and untaxed.min() <= 0:
            raise InputError(
                f"In {self.scenario}, the carbon tax on {fuel} exceeds its whole price in "
                f"{self.download.years[untaxed.argmin()]}, so the carbon price is in another "
                "unit.\nGive --carbon-divisor: 4 if it is the sum of a year's four quarters."
            )
        return np.maximum(untaxed, 0) / self.deflator

    def energy_price(self) -> Levels | None:
        """The cost of the base year's mix of fuels."""
        if any(self.fuel_price(fuel) is None for fuel in FUELS):
            return None
        cost = np.zeros_like(self.deflator)
        for fuel in FUELS:
            price, use = self.fuel_price(fuel), self.download.levels(BASELINE, f"{fuel}_use")
            if price is None or use is None:
                return None
            cost += price * use[0]
        return cost

    @cached_property
    def iam_emissions(self) -> Levels | None:
        # Physical risk alone has no transition to cut them.
        is_physical = self.download.risks[self.scenario] == "physical"
        return self.download.iam_levels(BASELINE if is_physical else self.scenario, "emissions")

    def emissions_cut_pct(self, gdp: Levels) -> Levels | None:
        """Net emissions below zero are a cut of 100%: no firm is paid for removals."""
        emissions = self._fuel_emissions() if self.iam_emissions is None else self.iam_emissions
        if emissions is None or emissions[0] <= 0:
            return None
        intensity = np.maximum(emissions, 0) / gdp
        return 100 * (1 - intensity / intensity[0])

    def _fuel_emissions(self) -> Levels | None:
        total = np.zeros_like(self.deflator)
        for fuel in FUELS:
            if (use := self.download.levels(self.scenario, f"{fuel}_use")) is None:
                return None
            total += _TONNES[fuel] * use
        return total

    def _prices_since_2022(self) -> float:
        inflation = self.download.nigem[BASELINE, "inflation", None]
        base_year = self.download.years[0]
        years = range(min(base_year, 2022) + 1, max(base_year, 2022) + 1)
        if lacking := [year for year in years if year not in inflation.values]:
            raise inflation.error(f"{lacking[0]} has no value", "Download the years from 2022.")
        rise = float(np.prod([1 + inflation.values[year] / 100 for year in years]))
        return rise if base_year > 2022 else 1 / rise
