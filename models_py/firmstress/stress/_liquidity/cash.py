"""The cash that a firm lacks in a year before it borrows anew, and what that does to its risk."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import pandas as pd

from firmstress.arrays import Floats, filled, floats
from firmstress.simulation.draws import Draws
from firmstress.simulation.empirical.shape import over
from firmstress.simulation.paths import Paths, Statements
from firmstress.stress._liquidity.support import Support, Terms

_OPENING = ["liquid_assets", "short_term_debt", "undrawn_amount"]


def with_cash(
    paths: Paths, draws: Draws, support: Support, drivers: pd.DataFrame, shocks: pd.DataFrame
) -> Iterator[Statements]:
    """Each year's statements under a scenario's credit and policies, with its year of cash."""
    terms = list(support.terms(drivers, shocks, draws))
    cash = Cash(support.firms[_OPENING].iloc[draws.firm], support.settings.cut_off_log_odds)
    years = paths.follow(drivers, shocks, [each.aid for each in terms])
    for year, now, each in zip(sorted(drivers["year"]), years, terms, strict=True):
        yield now | cash.year(year, now, each)


class Cash:
    """For some paths. Call `year` for each year in turn."""

    def __init__(self, opening: pd.DataFrame, cut_off_log_odds: float) -> None:
        """`opening` has each path's row of int_firm_cash."""
        self._cash, self._due, self._lines = floats(opening[_OPENING]).T
        self._is_known = ~np.isnan(self._cash + self._due)
        self._slope, none = cut_off_log_odds, np.zeros((2, len(opening)))
        self._owed: defaultdict[int, Floats] = defaultdict(lambda: none)  # By the year it is due.
        self._unspent = none[0]  # Of what was deferred. The statements do not hold it.

    def year(self, year: int, now: Statements, terms: Terms) -> Statements:
        due, interest = filled(self._due), now["interest_charged"] - now["exchange_loss"].clip(0)
        earned = np.where(np.isnan(now["ebitda"]), now["operating_profit"], now["ebitda"])
        usual = filled(self._cash + self._lines + earned - interest - now["taxes"])
        withdrawn = (1 - terms.rollover_rate) * (1 - terms.guarantee) * due
        deferred = terms.deferred_shares * [interest + withdrawn, now["taxes"]]
        for due_year in np.unique(terms.due_years[deferred > 0]):
            self._owed[int(due_year)] = self._owed[int(due_year)] + deferred * (
                terms.due_years == due_year
            )
        repaid = self._owed.pop(year, 0 * deferred)
        owed = sum(self._owed.values(), 0 * deferred)

        own = usual + terms.aid - withdrawn
        relief = self._unspent + (deferred - repaid).sum(axis=0)
        shortfall = np.maximum(-own - relief, 0)
        self._unspent = np.maximum(relief + np.minimum(own, 0), 0)
        self._cash, self._due = now["liquid_assets"], now["short_term_debt"]

        # The default models already know what a firm that can always borrow would lack.
        unpaid, usually = filled(over(np.array([shortfall, -usual]), due + interest)).clip(0, 1)
        return {
            "cash_shortfall": np.where(self._is_known, shortfall, np.nan),
            "debt_due": due,
            "cut_off_shift": self._slope * (unpaid - usually) * self._is_known,
            "aid": terms.aid,
            "debt_service_owed": owed[0],
            "tax_owed": owed[1],
        }
