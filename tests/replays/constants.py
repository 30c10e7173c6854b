"""Would the projection's constants have been chosen without the panel that they are judged on?"""

from itertools import product

import numpy as np
import pandas as pd

from firmstress.simulation.empirical import behaviour, twins
from firmstress.simulation.empirical._yearly import Belief
from firmstress.simulation.empirical.projection import Empirical
from firmstress.simulation.projection import NO_SHOCKS
from tests.replays.conftest import MEASURES, ORIGINS, show
from tests.support import query, settings

# Twins, the weight of size, cover and swing, and the prior slope of sales in a deep recession.
GRID = list(product([30, 60], [2, 1], [0.5, 2]))
HORIZONS = [1, 2, 3]


def figures(firms, weight, opening_profit):
    debt, costs = firms["financial_debt"], firms["financial_costs"]
    has_cover = weight * ((costs > 0) | (debt > 0)) * firms["has_financial_costs"]
    is_short = firms["operating_profit"] < costs
    with np.errstate(invalid="ignore"):  # Without financial costs, cover is unknown.
        shares = [np.sum(each * is_short) / np.sum(each) for each in (has_cover, has_cover * debt)]
    return [*shares, np.sum(weight * firms["operating_profit"]) / np.sum(weight * opening_profit)]


def path_after(origin, history):
    past, path = history.loc[origin], history.reindex(origin + np.array(HORIZONS))
    spread = path["credit_spread"].fillna(0)
    return path.assign(
        rate_change=path["policy_rate"] - past["policy_rate"],
        inflation_pct=100 * np.expm1(path["inflation"]),
        stock_return_pct=100 * np.expm1(path["stock_return"]),
        credit_spread_pct_change=np.diff(spread, prepend=np.nan_to_num(past["credit_spread"])),
    ).dropna(subset="gdp_growth").reset_index()  # fmt: skip


def errors(lived, origin):
    """Ours and no change's, for each year and measure."""
    chosen, opening = settings(draws=16), lived[lived["year"] == origin].drop(columns="year")
    projection = Empirical.of(
        opening.assign(sector_rate=0.0, payout=0.0),
        twins.match_twins(lived, origin, chosen).to_pandas().merge(lived),
        behaviour.learn_behaviour(lived, origin, chosen).to_pandas(),
        chosen,
    )
    conditions = ["gdp_growth", "policy_rate", "credit_spread", "depreciation", "inflation"]
    path = path_after(origin, lived.groupby("year")[[*conditions, "stock_return"]].first())
    draws, opening = projection.draws, projection.opening.set_index("firm_id")
    profit = opening["operating_profit"]
    unchanged = figures(opening, 1, profit)
    paths = projection.start(draws).follow(path, NO_SHOCKS)
    for year, now in zip(path["year"], paths, strict=True):
        filed = lived[(lived["year"] == year) & lived["firm_id"].isin(opening.index)]
        actual = np.array(figures(filed, 1, profit[filed["firm_id"]].to_numpy()))
        now = now | {"has_financial_costs": opening["has_financial_costs"].to_numpy()[draws.firm]}
        weight = now["survival"] / draws.counts[draws.owner]
        ours = figures(now, weight, profit.to_numpy()[draws.firm])
        yield np.abs([ours - actual, unchanged - actual])


def test_constants_chosen_on_three_panels_beat_no_change_on_the_fourth(outs, monkeypatch):
    ratios = {}
    for panel, out in outs.items():
        lived = query(out, "from intermediate.int_lived_statement order by firm_id, year")
        for count, weight, deep in GRID:
            monkeypatch.setattr(twins, "_CLOSE_TWINS", count)
            monkeypatch.setattr(twins, "_WEIGHTS", dict.fromkeys(twins._WEIGHTS, weight))
            monkeypatch.setattr(behaviour, "_DEEP_SALES_TO_GDP", Belief(deep, 0.75))
            ours, no_change = sum(sum(errors(lived, origin)) for origin in ORIGINS[panel])
            ratios[panel, (count, weight, deep)] = ours / no_change
    ratios = pd.DataFrame(ratios, MEASURES).T
    means = ratios.mean(axis=1).unstack(0)
    show("Mean error over no change's, by constants", means)
    chosen = [(panel, means.drop(columns=panel).mean(axis=1).idxmin()) for panel in outs]
    held_out = ratios[ratios.index.isin(chosen)]
    show("On each panel, with the constants that the other three choose", held_out)
    show("Their mean", held_out.mean())
    assert (held_out.mean() < 1).all()
