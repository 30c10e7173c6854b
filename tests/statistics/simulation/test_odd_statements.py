"""What one firm's statements may do to the projection of others, on a synthetic panel."""

import numpy as np
import pandas as pd
import pytest

from tests.statistics.simulation.twin_panel import empirical, follow, lived_statements

PANEL = lived_statements(firms=250, years=6)
TOTALS = [
    "total_assets", "total_liabilities", "financial_debt", "sales", "operating_profit",
    "financial_costs", "net_profit", "liquid_assets", "retained_earnings", "market_value",
]  # fmt: skip
AMOUNTS = list(PANEL.loc[:, "sales":"market_value"])


def totals(statements):
    projection = empirical(statements)
    weight = 1 / projection.draws.counts[projection.draws.owner]
    return np.array(
        [
            [year[name] @ (year["survival"] * weight) for name in TOTALS]
            for year in follow(projection)
        ]
    )


@pytest.fixture(scope="module")
def usual():
    return totals(PANEL)


@pytest.mark.parametrize("account", [*TOTALS, "ebitda", "net_cash", "every"])
def test_one_odd_statement_moves_no_total_by_a_twentieth(usual, account):
    random = np.random.default_rng(list(account.encode()))
    is_large_and_early = (PANEL["year"] < PANEL["year"].max()) & (PANEL["size_rank"] > 0.8)
    for factor in (1e-7, 1e7, -1e4, 10 ** random.uniform(-3, 3)):
        odd, row = PANEL.copy(), random.choice(PANEL.index[is_large_and_early])
        odd.loc[row, AMOUNTS if account == "every" else account] *= factor
        odd["size_rank"] = odd.groupby("year")["total_assets"].rank(pct=True)
        assert totals(odd) == pytest.approx(usual, rel=0.05), factor


@pytest.mark.parametrize("factor", [1e-3, 1e6])
def test_totals_scale_with_the_unit(usual, factor):
    scaled = PANEL.assign(**(PANEL[AMOUNTS] * factor))
    assert totals(scaled) == pytest.approx(usual * factor, rel=1e-6)


def test_a_giant_with_little_debt_does_not_take_on_its_twins():
    """Its twins are a thousandth of its size, and owe ten to fifty percent of their assets."""
    giant = PANEL.query("year == 2006 and financial_debt > 0").head(1).assign(firm_id="giant")
    giant[AMOUNTS] *= 1000
    giant[["financial_debt", "long_term_debt", "financial_costs"]] /= 100
    projection = empirical(pd.concat([PANEL, giant.assign(size_rank=1.0)], ignore_index=True))
    debt = (
        projection.draws.total(follow(projection)[-1]["financial_debt"]) / projection.draws.counts
    )
    assert debt[-1] / giant["financial_debt"].item() == pytest.approx(1, abs=0.3)


def test_a_recession_makes_no_firm_pay_dividends_out_of_losses():
    first = PANEL[PANEL["year"] == 2001]
    still = first.assign(net_profit=first["net_profit"].abs(), gdp_growth=0.02)
    projection = empirical(pd.concat([still.assign(year=year) for year in (2001, 2002, 2003)]))
    first_year = follow(projection, years=1, gdp_growth=-0.1)
    (central,) = projection.start(projection.draws).central(first_year)
    calm = follow(projection, years=1)[0]
    pays_from_profit = calm["dividends"] <= calm["net_profit"].clip(0)
    for rows, counted in ((first_year[0], pays_from_profit), (central, True)):
        makes_loss = (rows["net_profit"] < 0) & counted
        assert makes_loss.sum() > 30
        assert rows["dividends"][makes_loss] == pytest.approx(0, abs=1e-8)
