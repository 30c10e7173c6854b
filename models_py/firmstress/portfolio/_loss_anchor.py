"""The shift in the lenders' odds of default that brings their loss rate to the credit cycle's.

int_state_path follows the same moves once the shift is known. A test holds its loss to the target.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Self

import numpy as np
import pandas as pd

from firmstress.arrays import Floats, floats
from firmstress.fitting._misses import shifted, solved_shift

_PAYING = ["sound", "watched", "late"]
_STATES = [*_PAYING, "defaulted", "failed"]


@dataclass(frozen=True)
class _Year:
    """Each borrower's share in each state as a year opens, and what the year holds for it."""

    borrowers: pd.DataFrame
    shares: Floats
    moves: Floats  # By whether the year is late, the state before it, and the state after.
    reaches: Floats  # By the first two, the chance of reaching default.

    @classmethod
    def of(cls, borrowers: pd.DataFrame, steps: pd.DataFrame) -> Self:
        shares = 1.0 * (borrowers[["state"]].to_numpy(str) == _STATES)
        if steps.empty:  # Without stages every default is lost, and the exposure stays as it was.
            return cls(borrowers, shares, np.stack([np.eye(5)] * 2), np.outer([0, 1], np.ones(5)))
        moves, reaches = np.zeros((2, 5, 5)), np.zeros((2, 5))
        for step in steps.to_dict("records"):
            start = int(step["is_late"]), _STATES.index(step["from_state"])
            reaches[start] += step["chance"] * step["has_reached_default"]
            if step["to_state"] != "resolved":
                moves[*start, _STATES.index(step["to_state"])] += step["chance"]
        return cls(borrowers, shares, moves, reaches)

    def _late(self, shift: float) -> Floats:
        paying = shifted(floats(self.borrowers[[f"late_if_{state}" for state in _PAYING]]), shift)
        return self.shares * np.column_stack([paying, np.ones((len(paying), 2))])

    def losses(self, shift: float) -> Floats:
        late = self._late(shift)
        defaults = late @ self.reaches[1] + (self.shares - late) @ self.reaches[0]
        return defaults * floats(self.borrowers["loss_if_default"])

    def miss(self, loss_rate: float, shift: float) -> float:
        balance = self.shares.sum(axis=1) @ floats(self.borrowers["balance"])
        return float(self.losses(shift).sum() - loss_rate * balance)

    def closing(self, shift: float) -> Floats:
        late = self._late(shift)
        return late @ self.moves[1] + (self.shares - late) @ self.moves[0]


@dataclass(frozen=True)
class Book:
    """One scenario's rows of int_loss_basis and int_stage_step."""

    borrowers: pd.DataFrame
    steps: pd.DataFrame

    @property
    def years(self) -> list[int]:
        return sorted(self.borrowers["year"].unique())

    def shifts(self, loss_rates: pd.Series, usual_rate: float) -> pd.Series:
        """By year. Allowances look beyond the scenario, where the rate returns to the usual one."""
        ends = np.log([*loss_rates, usual_rate])
        last = max(self.years[-1], loss_rates.index[-1] + 1)
        targets = np.exp(np.interp(self.years, [*loss_rates.index, last], ends))
        shifts, shares = {}, None
        for (number, year), target in zip(self._years(), targets, strict=True):
            year = year if shares is None else replace(year, shares=shares)
            shifts[number] = solved_shift(partial(year.miss, target))
            shares = year.closing(shifts[number])
        return pd.Series(shifts)

    def losses(self, shifts: pd.Series | None = None) -> pd.DataFrame:
        """Each lender's `loss` in each year, with its own record."""
        years, shares = [], None
        for number, year in self._years():
            year = year if shares is None else replace(year, shares=shares)
            shift = 0 if shifts is None else shifts[number]
            loss = year.losses(shift) * year.borrowers["loss_record"]
            by_lender = loss.groupby(year.borrowers["lender_id"], dropna=False).sum()
            years.append(by_lender.reset_index(name="loss").assign(year=number, shift=shift))
            shares = year.closing(shift)
        return pd.concat(years)

    def _years(self) -> Iterator[tuple[int, _Year]]:
        ordered = self.borrowers.sort_values(["lender_id", "borrower"])
        for year in self.years:
            rows = ordered[ordered["year"] == year]
            yield year, _Year.of(rows, self.steps[self.steps["year"] == year])
