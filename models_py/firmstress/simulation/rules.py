"""The accounting rules, equations 1 to 9: as published, and with their known biases mended."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from firmstress.arrays import Floats, floats
from firmstress.settings import Settings

Amounts = Floats


def income_tax(profit_before_tax: Amounts, rate: Floats | float) -> Amounts:
    """Losses earn no refund."""
    return rate * np.maximum(profit_before_tax, 0)


@dataclass(frozen=True)
class PublishedRules:
    opening: pd.DataFrame
    settings: Settings

    def financial_costs(self, debt: Amounts, rate_change: float) -> Amounts:
        """Equation 1."""
        return debt * np.maximum(0, self._rate() + self.settings.variable_rate_share * rate_change)

    def exchange_loss(self, foreign_debt: Amounts, depreciation: float) -> Amounts:
        return np.zeros_like(foreign_debt)

    def dividends(self, net_profit: Amounts) -> Amounts:
        return np.zeros_like(net_profit)

    def new_equity(self, net_profit: Amounts) -> Amounts:
        return np.zeros_like(net_profit)

    def borrowing_need(self, net_cash: Amounts, cash_flow: Amounts) -> Amounts:
        """Equation 7: any negative net cash is borrowed, however long it has stood."""
        return np.maximum(0, -(net_cash + cash_flow))

    def net_cash(self, net_cash: Amounts, cash_flow: Amounts, new_debt: Amounts) -> Amounts:
        """Equation 6: what is borrowed never reaches cash."""
        return net_cash + cash_flow

    def _rate(self, ceiling: float = np.inf) -> Floats:
        """The firm's opening effective rate, or its sector's where it has none to go by."""
        costs, debt = (
            floats(self.opening["financial_costs"]),
            floats(self.opening["financial_debt"]),
        )
        own = np.divide(costs, debt, out=np.full_like(debt, np.nan), where=debt > 0)
        return np.where(own <= ceiling, own, self._sector_rate(ceiling))

    def _sector_rate(self, ceiling: float) -> Floats:
        return np.minimum(floats(self.opening["sector_rate"]), ceiling)


class RefinedRules(PublishedRules):
    def financial_costs(self, debt: Amounts, rate_change: float) -> Amounts:
        """Reported costs stay, fees and all. Only the changes in debt and in rates are priced."""
        ceiling = self.settings.max_interest_rate
        rate = self._rate(ceiling)
        other_costs = floats(
            self.opening["financial_costs"] - rate * self.opening["financial_debt"]
        )
        interest = debt * np.maximum(0, rate + self.settings.variable_rate_share * rate_change)
        # A firm that reports no costs on its debt does not borrow more for free.
        new_debt = np.maximum(0, debt - floats(self.opening["financial_debt"]))
        unpriced = np.where(rate == 0, new_debt * self._sector_rate(ceiling), 0)
        return np.maximum(0, other_costs) + interest + unpriced

    def loan_rate(self) -> Floats:
        """What further debt costs at the opening policy rate."""
        ceiling = self.settings.max_interest_rate
        rate = self._rate(ceiling)
        return np.where(rate > 0, rate, self._sector_rate(ceiling))

    def exchange_loss(self, foreign_debt: Amounts, depreciation: float) -> Amounts:
        """`depreciation` is a log change, unknown without an exchange rate. Nothing is hedged."""
        return foreign_debt * np.expm1(0 if pd.isna(depreciation) else depreciation)

    def dividends(self, net_profit: Amounts) -> Amounts:
        """Firms keep paying out their opening share of profit, and nothing out of a loss."""
        return floats(self.opening["payout"]) * np.maximum(net_profit, 0)

    def new_equity(self, net_profit: Amounts) -> Amounts:
        """Owners who covered the opening loss do so again, but no part of a larger one."""
        support = self.settings.shareholder_support * floats(self.opening["loss_covered"])
        return np.clip(-net_profit, 0, support)

    def borrowing_need(self, net_cash: Amounts, cash_flow: Amounts) -> Amounts:
        """Only the loss that net cash cannot absorb. A standing shortfall is trade credit."""
        return np.maximum(0, -(np.maximum(net_cash, 0) + cash_flow))

    def net_cash(self, net_cash: Amounts, cash_flow: Amounts, new_debt: Amounts) -> Amounts:
        return net_cash + cash_flow + new_debt


RULES = {"published": PublishedRules, "refined": RefinedRules}
