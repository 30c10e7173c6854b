"""From a year's changes in the economy, through the channels, to what each path feels."""

from collections import deque
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from firmstress._channels import CHANNELS, Channel, Exposure
from firmstress.arrays import Floats, filled
from firmstress.settings import Settings
from firmstress.simulation.empirical.shape import over
from firmstress.simulation.paths import Statements

# A twin's life already holds these, so only the scenario's difference from its year is passed on.
_LIVED = {
    "gdp_growth_pct": "gdp_growth",
    "inflation_pct": "inflation",
    "stock_return_pct": "stock_return",
}


class Impulse(NamedTuple):
    """How far this year moves each account of each path. `Channel` gives the units."""

    sales: Floats
    costs: Floats
    prices: Floats
    interest_rate: Floats
    debt: Floats
    market_value: Floats


class Transmission:
    def __init__(self, firm: Statements, settings: Settings) -> None:
        self._none = np.zeros(len(firm["sales"]))
        self._channels = [
            (channel, filled(exposure_of(channel, firm)), deque([self._none] * channel.lag))
            for channel in (*CHANNELS, *settings.channels)
            if not channel.is_of_markets
        ]

    def next_year(self, changes: Mapping[str, float], twin: Mapping[str, Floats]) -> Impulse:
        """`changes` are by driver. One that is unknown moves nothing."""
        moves = dict.fromkeys(Impulse._fields, self._none)
        for channel, exposure, under_way in self._channels:
            lived = twin[_LIVED[channel.driver]] if channel.driver in _LIVED else self._none
            change = filled(changes.get(channel.driver, np.nan) - lived)
            under_way.append(exposure * (np.expm1(change) if channel.account == "debt" else change))
            moves[channel.account] = moves[channel.account] + under_way.popleft()
        return Impulse(**moves)


def exposure_of(channel: Channel, firm: Statements) -> Floats:
    """NaN for a firm that does not report it."""
    ones = np.ones(len(firm["sales"]))

    def value(name: Exposure | None) -> Floats:
        return firm.get(name, np.nan * ones) if name else ones

    return channel.strength * over(value(channel.exposure), value(channel.per))
