"""Leontief's two models of an input-output table: prices go down the chain, and demand up it."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd
from scipy.sparse import csr_array

from firmstress.arrays import Flags, Floats, filled, floats
from firmstress.simulation.empirical.shape import over


@dataclass(frozen=True)
class SupplyChain:
    """Its methods take and give a row for each year, and a column for each sector."""

    sectors: pd.DataFrame  # With their traits.
    flows: Floats  # From the row's sector to the column's.
    output: Floats
    members: csr_array  # Each firm's weight in each sector.

    @classmethod
    def of(cls, sectors: pd.DataFrame, firms: pd.DataFrame) -> Self:
        """A firm that could be in several sectors is in each in proportion to its output."""
        sectors = sectors.sort_values("table_sector", ignore_index=True)
        output = floats(sectors["output"])
        pairs = firms["table_sectors"].dropna().explode()
        firm, sector = pairs.index.to_numpy(np.intp), pairs.to_numpy(np.intp)
        weight = filled(over(output[sector], np.bincount(firm, output[sector])[firm]))
        members = csr_array((weight, (firm, sector)), shape=(len(firms), len(sectors)))
        return cls(sectors, np.column_stack(list(sectors["purchases"])), output, members)

    def trait(self, name: str | None, of_firms: Floats, sales: Floats) -> Floats:
        """The sector's own, or else the mean of its firms'."""
        weight = sales.clip(0) * ~np.isnan(of_firms)
        mean = over((weight * filled(of_firms)) @ self.members, weight @ self.members)
        own = floats(self.sectors.reindex(columns=[name]))[:, 0]
        return np.where(np.isnan(own), mean, own)

    def costs(self, prices: Floats, pass_through: Floats) -> Floats:
        """What suppliers add to each sector's costs, as shares of sales, once all have passed on.

        `prices` are each sector's rise before it has felt any other's.
        """
        inputs = filled(over(self.flows, self.output[None, :]))
        return _rounds(prices, inputs, pass_through)

    def lost_orders(self, lost_demand: Floats, is_free: Flags) -> Floats:
        """The share of its sales that each sector loses as its customers produce less."""
        customers = filled(over(self.flows.T, self.output[None, :]))
        return _rounds(lost_demand, customers, 1.0 * is_free)

    def of_firms(self, of_sectors: Floats) -> Floats:
        return np.asarray(self.members @ of_sectors.T).T


def _rounds(first: Floats, shares: Floats, passed: Floats) -> Floats:
    """Solves felt = (first + passed * felt) @ shares."""
    system = np.eye(len(shares)) - passed[:, None] * shares
    return np.linalg.solve(system.T, (first @ shares).T).T
