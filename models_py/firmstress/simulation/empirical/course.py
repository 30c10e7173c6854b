"""One year after another of many paths, along one macro path."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from firmstress.arrays import Flags, Floats, filled
from firmstress.settings import Settings
from firmstress.simulation.empirical._bounds import overpaid
from firmstress.simulation.empirical._markets import Pressure
from firmstress.simulation.empirical._trade import Trade
from firmstress.simulation.empirical._transmission import Impulse, Transmission
from firmstress.simulation.empirical.behaviour import SALES_TO_GDP, Behaviour
from firmstress.simulation.empirical.record import Relived
from firmstress.simulation.empirical.scenario import Funding, Volumes
from firmstress.simulation.empirical.shape import CURRENT_ASSETS, Shape, over
from firmstress.simulation.empirical.statements import completed
from firmstress.simulation.paths import Statements
from firmstress.simulation.rules import income_tax

# Of the cash that the twin's path leaves a firm, earlier shortfalls use up no more than this.
_MOST_CASH_USED = 0.95
# A change in the twin's sales over assets passes in full to a firm with up to this times as much.
_TURNOVER_RANGE = 3
# A scenario can undo a year's growth in assets, and shrink them by this much more.
_FASTEST_RUNDOWN = 0.05

# Of a fall in sales, the share that reaches profit in its own year, as some costs fall too.
_CONTRIBUTION_MARGIN = 0.25


@dataclass(frozen=True)
class Year:
    """The scenario's year. Changes are in logs, and NaN where they are unknown."""

    gdp_growth: float
    inflation: float
    stock_return: float
    depreciation: float
    rate_change: float  # Since the origin.
    sales_shock: Floats  # By how much each path outgrows its twin, where a sector shock sets it.
    cost_shock: Floats  # What a shock's own elasticity adds to the change in costs.
    others: Mapping[str, float] = field(default_factory=dict)  # Any other driver's, by its name.
    selling_prices: Floats | float = 0.0  # Of each path's sector, beyond inflation.
    input_prices: Floats | float = 0.0
    beyond_gdp: Floats | float = np.nan  # By how much a sector's given volume outgrows GDP's due.
    is_felt_at_once: bool = False  # Whether sector shocks and pressure move this year's PDs too.
    pressure: Pressure | None = None
    has_given_price: Flags | bool = False  # By a sector shock, of its prices or its sales.

    def _changes(self, earlier_rate_change: float) -> dict[str, float]:
        return {
            **self.others,
            "gdp_growth_pct": self.gdp_growth,
            "inflation_pct": self.inflation,
            "stock_return_pct": self.stock_return,
            "exchange_rate": self.depreciation,
            "policy_rate_pct": self.rate_change - earlier_rate_change,
        }


class Course:
    def __init__(self, firm: Statements, behaviour: Behaviour, settings: Settings) -> None:
        """`firm` has each path's opening accounts, slopes and loan rate."""
        paths = len(firm["sales"])
        if "tax_rate" not in firm:
            firm = firm | behaviour._exposures(
                pd.DataFrame(firm).assign(sector="", size_class=""), settings
            )
        self._firm, self._behaviour = firm, behaviour
        self._prior = firm | {"survival": np.ones(paths)}
        self._twin_assets = np.maximum(firm["total_assets"], 0)
        self._twin_sales = np.maximum(firm["sales"], 0)
        self._volumes = Volumes()
        self._gap = Funding(*np.zeros((3, paths)))  # From the twin's path, by earlier shortfalls.
        self._usual_equity = over(firm["equity"], firm["total_assets"])  # On the twin's path.
        self._transmission, self._rate_change = Transmission(firm, settings), 0.0
        # Since the origin.
        self._dearer_debt = self._dearer_inputs = self._dearer_output = np.zeros(paths)
        self._pressed: Trade | None = None

    def advance(self, year: Year, life: Relived, aid: Floats | float = 0) -> Statements:
        """`aid` goes straight to equity, untaxed, so that it flatters no measure of profit."""
        firm, prior, twin = self._firm, self._prior, life.happened
        impulse = self._transmission.next_year(year._changes(self._rate_change), twin)
        self._rate_change = year.rate_change
        self._dearer_debt = self._dearer_debt + impulse.interest_rate
        self._dearer_inputs = self._dearer_inputs + impulse.costs + year.input_prices
        self._dearer_output = self._dearer_output + year.selling_prices
        expansion, squeeze = self._trade(year, impulse, life), self._press(year)
        size = self._twin_assets * np.exp(self._volumes.assets)
        # The twin's balance sheet already holds the depreciation of its own year.
        usual_loss = firm["usual_foreign_share"] * np.expm1(
            filled(twin.get("depreciation", size * 0))
        )
        usual_loss *= prior["financial_debt"]
        income, usual_net, kept_back = self._income(impulse, life, size, usual_loss)
        revalued = income["exchange_loss"] - usual_loss  # It moves debt, not cash.
        shortfall = usual_net - income["net_profit"] - kept_back - revalued - aid
        now = income | self._balance_sheet(life.shape, size, shortfall, revalued)
        # Aid frees nothing for the owners.
        withheld = overpaid(now, prior, self._usual_excess(life, over(usual_net, size)) - aid)
        now["total_assets"] = now["total_assets"] + withheld

        # Without a stock index, market value keeps up with the firm's size.
        has_no_index = np.isnan(year.stock_return - twin["stock_return"])
        market = impulse.market_value + has_no_index * expansion + filled(twin["market_value"])
        retained = income["net_profit"] + kept_back + withheld - filled(twin["not_retained"]) * size
        now["retained_earnings"] = prior["retained_earnings"] + retained + aid
        now["market_value"] = prior["market_value"] * np.exp(market)
        now["equity_volatility"] = prior["equity_volatility"] * np.exp(
            filled(twin["equity_volatility"])
        )
        if not (size > 0).all():  # A firm with no assets has no ratios to move, and stays as it is.
            stays = firm | {"interest_charged": firm["financial_costs"], "exchange_loss": 0 * size}
            now = {name: np.where(size > 0, values, stays[name]) for name, values in now.items()}

        leaves = self._behaviour.exit_chance(prior | {"size_rank": firm["size_rank"]})
        self._prior = completed(now, prior, firm) | {"survival": prior["survival"] * (1 - leaves)}
        if year.is_felt_at_once:
            return self._prior | {"sector_growth_pct": _as_gdp_growth(year, firm, *squeeze)}
        return self._prior

    def _press(self, year: Year) -> tuple[Floats | float, Floats | float]:
        """What the year's costs and prices change of volume and of margin."""
        if year.pressure is None:
            return 0, 0
        self._pressed = self._pressed or Trade(self._firm["costs_to_sales"])
        return self._pressed.advance(
            year.pressure, ~np.isnan(year.beyond_gdp), year.has_given_price
        )

    def _trade(self, year: Year, impulse: Impulse, life: Relived) -> Floats:
        """Move sales, costs and assets. Returns by how much assets outgrew the twin's."""
        firm, twin, before = self._firm, life.happened, self._volumes
        inflation = impulse.prices
        growth = impulse.sales
        if not np.isnan(year.beyond_gdp).all():  # That replaces the sector's own slope.
            own_slope = firm["sales_to_gdp"] - firm["sectorless_slope"]
            own_cycle = own_slope * filled(year.gdp_growth - twin["gdp_growth"])
            growth = growth + filled(year.beyond_gdp - own_cycle)
        growth = np.where(np.isnan(year.sales_shock), growth, year.sales_shock)
        costs = firm["costs_to_sales"] * growth + filled(year.cost_shock)
        earlier_lag = (1 - firm["costs_to_sales"]) * firm["sales_to_gdp"] * life.extra_momentum
        volumes = before.after(growth, costs, firm["assets_to_sales"] * growth, earlier_lag)
        # A firm can stop investing, but cannot sell its plant at par to repay its debt.
        least = before.assets - np.maximum(twin["total_assets"] + inflation, 0) - _FASTEST_RUNDOWN
        self._volumes = replace(volumes, assets=np.maximum(volumes.assets, least))
        # A twin that hardly traded can multiply its sales a hundredfold. A busy firm cannot.
        likeness = _TURNOVER_RANGE * twin["turnover"] * over(self._twin_assets, self._twin_sales)
        busier = filled(np.minimum(likeness, 1) * np.expm1(twin["sales"] - twin["total_assets"]))
        expansion = np.exp(twin["total_assets"] + inflation)
        self._twin_assets = self._twin_assets * expansion
        self._twin_sales = self._twin_sales * expansion * (1 + busier)
        return inflation + self._volumes.assets - before.assets

    def _income(
        self, impulse: Impulse, life: Relived, size: Floats, usual_loss: Floats
    ) -> tuple[Statements, Floats, Floats]:
        """The income statement, the net profit of the twin's path, and dividends not paid."""
        firm, shape, tax_rate = self._firm, life.shape, self._firm["tax_rate"]
        debt = self._prior["financial_debt"]
        volumes = replace(
            self._volumes,
            sales=self._volumes.sales + self._dearer_output,
            costs=self._volumes.costs + self._dearer_inputs,
        )
        operating_profit = volumes.operating_profit(
            shape["operating_profit"] * self._twin_assets, self._twin_sales
        )
        sales = self._twin_sales * np.exp(volumes.sales)
        if self._pressed:
            sales, operating_profit = self._pressed.sales_and_profit(sales, operating_profit)
        usual_interest = filled(shape["financial_costs"]) * size
        interest = usual_interest + firm["loan_rate"] * self._gap.debt * size
        interest += self._dearer_debt * debt
        # Where interest is not reported, a rate cut still lowers what lies among the other items.
        interest = np.where(firm["has_financial_costs"] == 1, np.maximum(interest, 0), interest)
        exchange_loss = impulse.debt * debt

        other_items = shape["other_items"] * size
        before_tax = operating_profit - interest - exchange_loss + other_items
        usual = shape["operating_profit"] * size - usual_interest - usual_loss + other_items
        # The twin's effective rate on the usual profit, and the statutory rate on the difference.
        twins_rate = life.happened["tax_rate"]
        usual_taxes = np.where(np.isnan(twins_rate), tax_rate, twins_rate) * usual.clip(0)
        more_taxes = income_tax(before_tax, tax_rate) - income_tax(usual, tax_rate)
        net_profit = before_tax - np.clip(usual_taxes + more_taxes, 0, before_tax.clip(0))
        usual_net = usual - usual_taxes
        kept_back = firm["payout"] * (usual_net.clip(0) - net_profit.clip(0))
        income: Statements = {
            "sales": sales,
            "operating_profit": operating_profit,
            "ebitda": operating_profit + shape["depreciation"] * size,
            "interest_charged": interest.clip(0) + exchange_loss.clip(0),
            "exchange_loss": exchange_loss,
            "profit_before_tax": before_tax,
            "net_profit": net_profit,
        }
        return income, usual_net, kept_back

    def _usual_excess(self, life: Relived, usual_roa: Floats) -> Floats:
        """What owners would take out beyond the year's profit, in the twin's own economy."""
        shape, growth = life.shape, np.exp(life.happened["total_assets"])
        equity = 1 - shape["financial_debt"] - shape["other_liabilities"]
        excess = self._usual_equity - growth * (equity - np.minimum(usual_roa, 0))
        self._usual_equity = equity
        return excess.clip(0) * self._prior["total_assets"]

    def _balance_sheet(
        self, shape: Shape, size: Floats, shortfall: Floats, exchange_loss: Floats
    ) -> Statements:
        """The twin's, with this year's shortfall and what persists of earlier ones."""
        gap, kept = self._gap, self._behaviour.persistence
        current = np.nansum([shape[name] for name in CURRENT_ASSETS], axis=0)
        parts = {name: shape[name] / np.maximum(current, 1) for name in CURRENT_ASSETS}
        # Where cash is not reported, it is among the other current assets.
        has_cash = ~np.isnan(parts["liquid_assets"])
        cash = filled(np.where(has_cash, parts["liquid_assets"], parts["other_current_assets"]))
        debt, other = shape["financial_debt"], shape["other_liabilities"]
        funding = Funding(
            cash + np.maximum(kept["other_liabilities"] * gap.cash, -_MOST_CASH_USED * cash),
            (debt + kept["financial_debt"] * gap.debt + over(exchange_loss, size)).clip(0),
            (other + kept["other_liabilities"] * gap.other).clip(0),
        ).after(over(shortfall, size))
        gap = Funding(funding.cash - cash, funding.debt - debt, funding.other - other)
        self._gap = gap

        liabilities = funding.debt + funding.other
        has_current = ~np.isnan(parts["other_current_assets"])
        ratios: Statements = {
            "total_assets": np.maximum(1 + gap.cash, 1 - _MOST_CASH_USED),
            "current_assets": np.where(has_current, np.minimum(current, 1) + gap.cash, np.nan),
            "liquid_assets": np.where(has_cash, funding.cash, np.nan),
            "receivables": parts["receivables"],
            "inventory": parts["inventory"],
            "net_cash": shape["net_cash"] + gap.cash - gap.other,
            "total_liabilities": liabilities,
            "current_liabilities": shape["current_liabilities"] * liabilities,
            "payables": shape["payables"] * liabilities,
            "financial_debt": funding.debt,
            "long_term_debt": filled(shape["long_term_debt"]) * funding.debt,
        }
        return {name: ratio * size for name, ratio in ratios.items()}


def _as_gdp_growth(
    year: Year, firm: Statements, volume: Floats | float, margin: Floats | float
) -> Floats:
    """The points of GDP growth that would do as much to profit as these and the sector's shock."""
    volume = volume + np.nan_to_num(np.expm1(year.beyond_gdp))
    cost_share = filled(over(firm["operating_costs"], firm["sales"]), 1).clip(0, 1)
    margin = margin + np.expm1(year.selling_prices) - cost_share * np.expm1(year.input_prices)
    return 100 * np.clip(volume + margin / _CONTRIBUTION_MARGIN, -1, 1) / SALES_TO_GDP.mean
