"""What prices, tariffs and carbon do to each firm's costs, selling prices and demand.

All is counted from the base year, with a row for each year and a column for each firm.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd

from firmstress._channels import CHANNELS, Channel
from firmstress.arrays import Floats, filled, floats
from firmstress.settings import Settings
from firmstress.simulation.empirical._supply_chain import SupplyChain
from firmstress.simulation.empirical._transmission import exposure_of
from firmstress.simulation.paths import Statements


class Pressure(NamedTuple):
    """The first three are shares of sales."""

    cost: Floats
    passed_on: Floats
    world_price: Floats
    lost_demand: Floats  # To a first approximation. `Trade` turns it into a volume.


class GivenPaths(NamedTuple):
    """What sector shocks ask of the table's sectors each year, in logs. NaN where they do not."""

    beyond_gdp: Floats
    selling_prices: Floats


class _Direct(NamedTuple):
    """One driver's effect, before the input-output table."""

    input_costs: Floats
    own_costs: Floats
    selling_prices: Floats
    pass_through: Floats


@dataclass(frozen=True)
class Markets:
    firms: Statements
    chain: SupplyChain | None
    settings: Settings

    def along(self, path: pd.DataFrame, given: GivenPaths | None = None) -> Pressure | None:
        """None if nothing moves. A path's `reach` may be direct, or none."""
        reach = path["reach"].iat[0] if "reach" in path else "all"
        drivers = self.channels_that_move(path) if reach != "none" else {}
        chain = self.chain if reach == "all" else None
        if not drivers and not (chain and given):
            return None

        upstream, given_costs, lost_orders = self._indirect(chain, drivers, path, given)
        pass_through = self._response("cost_pass_through")
        cost = given_costs + np.zeros((len(path), len(pass_through)))
        passed_on, world_price = pass_through * cost, np.ones_like(cost)
        for driver, channels in drivers.items():
            direct = _direct(channels, path, self._exposure, pass_through)
            costs = direct.input_costs + direct.own_costs + upstream.get(driver, 0)
            cost, passed_on = cost + costs, passed_on + direct.pass_through * costs
            world_price = world_price * np.maximum(1 + direct.selling_prices, 0)
        lost = self._response("demand_elasticity") * passed_on + lost_orders
        return Pressure(cost, passed_on, world_price - 1, self._beyond_gdp(lost, path))

    def channels_that_move(self, path: pd.DataFrame) -> dict[str, list[Channel]]:
        """By driver."""
        moving: dict[str, list[Channel]] = {}
        for channel in (*CHANNELS, *self.settings.channels):
            if channel.is_of_markets and _rise(channel, path).any():
                in_table = self.chain and self._in_table(channel).any()
                if in_table or self._exposure(channel).any():
                    moving.setdefault(channel.driver, []).append(channel)
        return moving

    def _indirect(
        self,
        chain: SupplyChain | None,
        drivers: dict[str, list[Channel]],
        path: pd.DataFrame,
        given: GivenPaths | None,
    ) -> tuple[dict[str, Floats], Floats | float, Floats | float]:
        """Suppliers' prices by driver, those that sector shocks give, and lost orders."""
        if chain is None:
            return {}, 0, 0
        given = given or GivenPaths(*np.full((2, len(path), len(chain.output)), np.nan))
        volumes, prices = (np.expm1(np.nancumsum(logs, axis=0)) for logs in given)
        # A sector whose volume or price is given takes none from the table.
        has_free_volume, has_free_price = np.asarray(np.isnan(given).all(axis=1))
        pass_through = has_free_price * self._response("cost_pass_through", chain)

        given_costs = chain.costs(prices, pass_through)
        passed_on, upstream = pass_through * given_costs, {}
        for driver, channels in drivers.items():
            direct = _direct(channels, path, self._in_table, pass_through)
            costs = chain.costs(direct.pass_through * direct.input_costs, direct.pass_through)
            passed_on += direct.pass_through * (direct.input_costs + direct.own_costs + costs)
            upstream[driver] = chain.of_firms(costs)
        lost = self._response("demand_elasticity", chain) * passed_on
        orders = chain.lost_orders(np.where(has_free_volume, lost, -volumes), has_free_volume)
        return upstream, chain.of_firms(given_costs), chain.of_firms(orders)

    def _beyond_gdp(self, lost: Floats, path: pd.DataFrame) -> Floats:
        """A scenario's shortfall of GDP is taken to hold the mean firm's loss of demand."""
        sales, shortfall = self.firms["sales"].clip(0), filled(floats(path["gdp_shortfall"]))
        mean = lost @ sales / max(sales.sum(), 1e-300)
        in_gdp = np.clip(mean, np.minimum(shortfall, 0), np.maximum(shortfall, 0))[:, None]
        return lost - np.clip(in_gdp, np.minimum(lost, 0), np.maximum(lost, 0))

    def _exposure(self, channel: Channel) -> Floats:
        return filled(exposure_of(channel, self.firms))

    def _in_table(self, channel: Channel) -> Floats:
        assert self.chain
        of_firms = exposure_of(channel.model_copy(update={"strength": 1}), self.firms)
        name = None if channel.per else channel.exposure
        return channel.strength * filled(self.chain.trait(name, of_firms, self.firms["sales"]))

    def _response(
        self,
        name: Literal["cost_pass_through", "demand_elasticity"],
        chain: SupplyChain | None = None,
    ) -> Floats:
        """Of each firm, or of each of the chain's sectors."""
        own = self.firms.get(name, np.nan * self.firms["sales"])
        known = chain.trait(name, own, self.firms["sales"]) if chain else own
        return filled(known, getattr(self.settings, name))


def _direct(
    channels: list[Channel],
    path: pd.DataFrame,
    exposure: Callable[[Channel], Floats],
    pass_through: Floats,
) -> _Direct:
    """A cost is not passed on as far as the same driver's selling prices already recover it."""
    none = np.zeros((len(path), len(pass_through)))
    moves, shares = (dict.fromkeys(_Direct._fields[:3], zeros) for zeros in (none, none[0]))
    for channel in channels:
        exposed = exposure(channel)
        moves[channel.account] = moves[channel.account] + np.outer(_rise(channel, path), exposed)
        shares[channel.account] = shares[channel.account] + exposed
    costs = np.maximum(shares["input_costs"] + shares["own_costs"], 1e-12)
    recovered = np.clip(shares["selling_prices"] / costs, 0, 1)
    return _Direct(**moves, pass_through=pass_through * (1 - recovered))


def _rise(channel: Channel, path: pd.DataFrame) -> Floats:
    if (name := f"{channel.driver}_rise") not in path:
        return np.zeros(len(path))
    return filled(floats(path[name].shift(channel.lag)))
