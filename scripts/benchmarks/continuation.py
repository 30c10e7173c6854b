"""The projection against the truth: the demo's generator, run on under the demo's scenarios."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from benchmarks.workbench import Workbench
from firmstress_cli.demo import default_risk, macro
from firmstress_cli.demo.books import next_books
from firmstress_cli.demo.files import write_economy
from firmstress_cli.demo.lives import _draw_fate, simulate_lives
from firmstress_cli.demo.population import draw_population
from firmstress_cli.main import DEMO_FIRMS
from firmstress_cli.warehouse.database import open_published

SEEDS = (1, 2, 3, 4, 5)
_CONTINUATIONS = 60
_PROJECTED = """
    select
        scenario, year, mean_pd,
        columns('^(firm|debt)_share_(cover_below_1|negative_equity)$')
    from rpt_vulnerability
    join rpt_default_risk using (scenario, year, breakdown, segment)
    where breakdown = 'all' and is_champion
"""


def compare(bench: Workbench) -> None:
    usual = default_risk.RATE_EFFECT
    try:
        for default_risk.RATE_EFFECT in (usual, 0):
            print(f"With a direct effect of rates of {default_risk.RATE_EFFECT / 100:g} a point:")
            _compare_seeds(bench)
    finally:
        default_risk.RATE_EFFECT = usual


def _compare_seeds(bench: Workbench) -> None:
    results: dict[tuple[str, int], pd.DataFrame] = {}
    for seed in SEEDS:
        write_economy(data := bench.work / "planted", DEMO_FIRMS, seed)
        bench.fresh_run("truth", data, "--models=monotone_xgboost", "--set=walk_forward_years=0")
        with open_published(bench.work / "truth") as connection:
            projected = connection.sql(_PROJECTED).df().set_index(["scenario", "year"])
        results |= {("projected", seed): projected, ("true", seed): true_shares(DEMO_FIRMS, seed)}
    points = 100 * pd.concat(results, names=["source", "seed"]).sort_index()
    errors = points.loc["projected"] - points.loc["true"]
    print(f"Projected less true shares on {len(SEEDS)} synthetic economies, in points:")
    print(errors.groupby("scenario").mean().round(1).T)
    print(f"Mean absolute error:\n{errors.abs().mean().round(2).to_string()}")

    pds = points["mean_pd"].unstack("scenario")
    means = pds.assign(rise=pds["severe"] - pds["baseline"]).groupby(["source", "seed"]).mean()
    print("The baseline's mean PD and its rise to severe, projected over true, in the three years:")
    print((means.loc["projected"] / means.loc["true"])[["baseline", "rise"]].round(2).T, flush=True)


def true_shares(firms: int, seed: int) -> pd.DataFrame:
    """By scenario and year, over many futures of the firms that filed for the base year."""
    random = np.random.default_rng(seed)
    population = draw_population(firms, random)
    lives = simulate_lives(population, random)
    base = lives[lives["files"] & (lives["year"] == macro.BASE_YEAR)]
    copies = pd.concat([base] * _CONTINUATIONS, ignore_index=True)
    traits = population.loc[copies["firm"]].set_axis(copies.index)
    shares = {
        (scenario, year): _shares(books)
        for scenario, conditions in _conditions()
        for year, books in _live_on(traits, copies, conditions, random)
    }
    return pd.DataFrame(shares).T.rename_axis(["scenario", "year"])


def _conditions() -> Iterator[tuple[object, pd.DataFrame]]:
    """What macro.conditions gives for the history, for the years of each scenario."""
    base = macro.history(1).tail(1)
    for scenario, future in macro.scenarios(1).groupby("scenario"):
        path = pd.concat([base, future]).set_index("year")
        inflation = np.log1p(path["inflation_pct"] / 100)
        conditions = {
            "excess_growth": (path["gdp_growth_pct"] - macro.TREND_GROWTH_PCT) / 100,
            "policy_rate": path["policy_rate_pct"] / 100,
            "credit_boom": path["credit_boom"],
            "inflation": inflation,
            "price_level": np.exp(inflation.cumsum() - inflation.iloc[0]),
            "depreciation": path["exchange_rate"].pct_change(),
            "commodity_change": np.log(path["commodity_price"]).diff(),
        }
        yield scenario, pd.DataFrame(conditions).iloc[1:]


def _live_on(
    traits: pd.DataFrame, last: pd.DataFrame, conditions: pd.DataFrame, random: np.random.Generator
) -> Iterator[tuple[object, pd.DataFrame]]:
    for year, economy in conditions.iterrows():
        firm = traits.loc[last.index]
        books = next_books(firm, last, economy, random)
        books = books.assign(**_draw_fate(firm, last, books, economy, random))
        last = books[~(books["fails"] | books["exits"])]
        yield year, books


def _shares(books: pd.DataFrame) -> dict[str, float]:
    filed = books[books["files"]]
    debt, costs = filed["financial_debt"], filed["financial_costs"]
    has_cover = (costs > 0) | (debt > 0)
    is_short, is_insolvent = filed["operating_profit"] < costs, filed["equity"] < 0
    return {
        "firm_share_cover_below_1": is_short[has_cover].mean(),
        "debt_share_cover_below_1": debt[is_short].sum() / debt.sum(),
        "firm_share_negative_equity": is_insolvent.mean(),
        "debt_share_negative_equity": debt[is_insolvent].sum() / debt.sum(),
        "mean_pd": books["true_pd"][books["is_borrower"]].mean(),
    }
