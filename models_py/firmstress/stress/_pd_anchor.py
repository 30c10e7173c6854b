"""The shift in every firm's log-odds that brings the mean PD to the credit cycle's path."""

from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd
from scipy.special import logit

from firmstress.arrays import Floats, floats
from firmstress.economy._cycle import Z_90
from firmstress.fitting._misses import shifted, solved_shift

# The firms' means stand in for their paths, so a second round removes what the first left over.
_ROUNDS = 2


def pd_anchor(
    drivers: pd.DataFrame, target: pd.DataFrame, firms: Callable[[pd.DataFrame], pd.DataFrame]
) -> dict[str, Floats]:
    """Two more columns of drivers, by year. `firms` gives each firm's PDs along drivers."""
    rate, high = (floats(target[name]) / 100 for name in ("value_pct", "high_pct"))
    shifts = np.zeros(len(rate))
    for _ in range(_ROUNDS):
        pds = firms(drivers.sort_values("year").assign(anchor_shift=shifts))
        if len(counted := pds.query("can_default and not has_failed")):
            shifts = shifts + _further_shifts(counted, rate)
    return {"anchor_shift": shifts, "anchor_deviation": (logit(high) - logit(rate)) / Z_90}


def _further_shifts(firms: pd.DataFrame, target: Floats) -> Floats:
    """Year by year, as a shift also changes how many begin the next year late."""
    chance, if_sound, if_late, presence = (
        floats(firms.pivot(index="year", columns="firm_id", values=name))
        for name in ("pd", "pd_if_sound", "pd_if_late", "expected_firms")
    )

    def mixed(year: int, was_late: Floats, shift: float) -> Floats:
        return was_late * shifted(if_late[year], shift) + (1 - was_late) * shifted(
            if_sound[year], shift
        )

    def moved(shift: float, year: int, was_late: Floats) -> Floats:
        return chance[year] + mixed(year, was_late, shift) - mixed(year, chance[year - 1], 0)

    def miss(shift: float, year: int, was_late: Floats) -> float:
        mean = np.average(moved(shift, year, was_late), weights=presence[year])
        return float(mean - target[year])

    # In the first year last year's status is known, so `if_sound` and `if_late` are one.
    was_late, shifts = chance[0], np.zeros(len(target))
    for year in range(len(target)):
        shifts[year] = solved_shift(partial(miss, year=year, was_late=was_late))
        was_late = moved(shifts[year], year, was_late)
    return shifts
