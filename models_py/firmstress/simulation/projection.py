"""Roll every firm's statements forward along a macroeconomic path."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa

from firmstress.arrays import FLAG, INTEGER, NUMBER, TEXT, Floats, floats, to_arrow
from firmstress.settings import Settings
from firmstress.simulation._accounts import Name
from firmstress.simulation.equation import Equation
from firmstress.simulation.growth import grow
from firmstress.simulation.rules import RULES, PublishedRules, income_tax

ACCOUNTS: tuple[Name, ...] = (
    "sales", "operating_costs", "operating_profit", "financial_costs", "profit_before_tax", "taxes",
    "net_profit", "dividends", "new_equity", "net_cash", "borrowing_need", "debt_by_rules",
    "debt_by_regression", "financial_debt", "total_liabilities", "equity", "total_assets",
    "exchange_loss",
)  # fmt: skip
NO_SHOCKS = pd.DataFrame(columns=["scenario", "year", "sector", "sales_change", "cost_elasticity"])


@dataclass(frozen=True)
class Simulation:
    """The firms at one origin year, with the equations as they were known then."""

    opening: pd.DataFrame
    equations: Mapping[str, Equation]
    rules: PublishedRules
    settings: Settings

    @classmethod
    def start(
        cls, opening: pd.DataFrame, equations: pd.DataFrame, rule_set: str, settings: Settings
    ) -> "Simulation":
        """The empirical rules need twins. Without them, as here, the refined rules stand in."""
        rule_set = "refined" if rule_set == "empirical" else rule_set
        # The copy joins its many columns, or pandas would warn at each one that a year adds.
        opening = opening.sort_values("firm_id", ignore_index=True).copy().assign(rule_set=rule_set)
        known = equations[equations["origin_year"].isin(opening["origin_year"][:1])]
        fits = known.dropna(subset="fit").set_index("equation")["fit"]
        fitted = {name: Equation.model_validate_json(fit) for name, fit in fits.items()}
        return cls(opening, fitted, RULES[rule_set](opening, settings), settings)

    def follow(self, path: pd.DataFrame, shocks: pd.DataFrame) -> Iterator[pd.DataFrame]:
        """Each year's statements in turn."""
        firms = self.opening
        for year in path.sort_values("year").to_dict("records"):
            firms = self._next_year(firms.assign(**year), shocks[shocks["year"] == year["year"]])
            yield firms

    def _next_year(self, prior: pd.DataFrame, shocks: pd.DataFrame) -> pd.DataFrame:
        opening, rules = self.opening, self.rules
        debt, assets = floats(prior["financial_debt"]), floats(prior["total_assets"])
        net_cash = floats(prior["net_cash"])

        growth = grow(prior, shocks, self.equations, self.settings)
        sales = floats(prior["sales"]) * growth.sales_factor
        costs = floats(prior["operating_costs"]) * np.exp(growth.costs)

        # Items that the model does not move keep their opening amount (footnote 4).
        other_operating = (
            opening["operating_profit"] - opening["sales"] + opening["operating_costs"]
        )
        other_financial = (
            opening["profit_before_tax"] - opening["operating_profit"] + opening["financial_costs"]
        )
        operating_profit = sales - costs + floats(other_operating)
        financial_costs = rules.financial_costs(debt, prior["rate_change"].iat[0])
        foreign_debt = floats(prior["foreign_currency_debt"])
        exchange_loss = rules.exchange_loss(foreign_debt, prior["depreciation"].iat[0])
        profit_before_tax = (
            operating_profit - financial_costs - exchange_loss + floats(other_financial)
        )
        taxes = income_tax(profit_before_tax, self.settings.tax_rate)
        net_profit = profit_before_tax - taxes
        dividends, new_equity = rules.dividends(net_profit), rules.new_equity(net_profit)
        equity_change = net_profit - dividends + new_equity
        cash_flow = equity_change + exchange_loss  # Revaluation moves debt, not cash.

        borrowing_need = rules.borrowing_need(net_cash, cash_flow)
        debt_by_rules = debt + exchange_loss + borrowing_need
        debt_by_regression = np.maximum(0, self._debt_by_regression(prior) + exchange_loss)
        financial_debt = np.nanmean([debt_by_rules, debt_by_regression], axis=0)  # Footnote 6.

        equity = floats(prior["equity"]) + equity_change
        total_liabilities = floats(prior["total_liabilities"]) + financial_debt - debt
        total_assets = total_liabilities + equity
        return prior.assign(
            sales=sales,
            sales_source=growth.source,
            operating_costs=costs,
            operating_profit=operating_profit,
            financial_costs=financial_costs,
            profit_before_tax=profit_before_tax,
            taxes=taxes,
            net_profit=net_profit,
            dividends=dividends,
            new_equity=new_equity,
            net_cash=rules.net_cash(net_cash, cash_flow, financial_debt - debt - exchange_loss),
            exchange_loss=exchange_loss,
            foreign_currency_debt=np.minimum(foreign_debt + exchange_loss, financial_debt),
            borrowing_need=borrowing_need,
            debt_by_rules=debt_by_rules,
            debt_by_regression=debt_by_regression,
            financial_debt=financial_debt,
            total_liabilities=total_liabilities,
            equity=equity,
            total_assets=total_assets,
            lag_sales_growth=growth.sales,
            lag_cost_growth=growth.costs,
            lag_leverage=financial_debt / _positive(assets),
            lag_turnover=sales / _positive(assets),
            lag_roa=net_profit / _positive(assets),
            lag_log_assets=np.log(_positive(total_assets)),
        )

    def _debt_by_regression(self, prior: pd.DataFrame) -> Floats:
        """NaN where there is no regression, or no assets to apply it to: the rules then decide."""
        if "leverage" not in self.equations:
            return np.full(len(prior), np.nan)
        leverage = np.maximum(0, self.equations["leverage"].predict(prior))
        return leverage * _positive(floats(prior["total_assets"]))


def project(
    openings: pd.DataFrame,
    equations: pd.DataFrame,
    paths: pd.DataFrame,
    settings: Settings,
    *,
    rule_sets: Iterable[str],
    shocks: pd.DataFrame = NO_SHOCKS,
) -> pa.Table:
    """Every path under each rule set. The openings are all of one origin year."""
    simulations = [
        Simulation.start(openings, equations, name, settings) for name in rule_sets if len(openings)
    ]
    return statements_to_arrow(
        year
        for simulation in simulations
        for scenario, path in paths.groupby("scenario")
        for year in simulation.follow(path, shocks[shocks["scenario"] == scenario])
    )


def statements_to_arrow(years: Iterable[pd.DataFrame]) -> pa.Table:
    return to_arrow(
        years,
        **dict.fromkeys(["rule_set", "scenario", "firm_id", "sales_source"], TEXT),
        year=INTEGER,
        has_financial_costs=FLAG,
        **dict.fromkeys(ACCOUNTS, NUMBER),
    )


def _positive(amounts: Floats) -> Floats:
    return np.where(amounts > 0, amounts, np.nan)
