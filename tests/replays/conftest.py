"""Backtests of the real panels, from every origin that has three years of statements."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support import firmstress, real_data

ORIGINS = {
    "us_listed": range(2001, 2018),
    "india_listed": range(2016, 2025),
    "brazil_listed": range(2012, 2020),
    "vietnam_listed": range(2016, 2023),
}
SETTINGS = ("--models=monotone_xgboost", "--set=gdp_shocks_pct=[]")
MEASURES = ["firm_share_cover_below_1", "debt_share_cover_below_1", "operating_profit_index"]


@pytest.fixture(scope="session")
def outs(tmp_path_factory):
    folders = {panel: tmp_path_factory.mktemp(panel) / "out" for panel in ORIGINS}
    sources = {panel: real_data(panel) for panel in ORIGINS}

    def backtest(panel):
        options = ["--origins", ",".join(map(str, ORIGINS[panel])), "--out", folders[panel]]
        firmstress("backtest", sources[panel], *options, *SETTINGS, is_forked=False)

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(backtest, ORIGINS))
    return folders


def show(title, table):
    print(f"\n{title}\n{table.to_string(float_format='{:.3f}'.format, na_rep='')}")
