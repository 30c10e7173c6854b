"""What the stress test would have said, beside what followed. It prints the docs' tables."""

import pandas as pd
import pytest

from firmstress import api
from tests.replays.conftest import MEASURES, ORIGINS, show
from tests.support import query

SHARES = "debt_share_cover_below_1, debt_share_cover_below_2, firm_share_negative_equity"
# Each measure by the column that judges it.
SUMMARY = """
    select measure, method, case
        when measure = 'default_rate' then mean_absolute_log_error
        when measure like '%error' or measure like '%crps' then score_over_no_change
        else coalesce(100 * mean_absolute_error, mean_score)
    end as figure, interval_coverage, mean_interval_width
    from rpt_stress_backtest_summary where horizons = if(measure = 'auc', '3', 'all')
"""


def of_panels(outs, sql):
    rows = {panel: query(out, sql) for panel, out in outs.items()}
    return pd.concat(rows, names=["panel"]).reset_index("panel")


def over_no_change(rows):
    errors = rows.assign(error=rows["error"].abs()).pivot_table(
        "error", ["measure", "panel"], "method"
    )
    return (errors["empirical"] / errors["no_change"]).unstack()


@pytest.fixture(scope="module")
def rows(outs):
    summary = of_panels(outs, SUMMARY)
    show("Errors", summary.pivot_table("figure", ["panel", "measure"], "method"))
    intervals = summary.query("method == 'empirical'").set_index(["panel", "measure"])
    show("Intervals", intervals.filter(like="interval").dropna())
    found = of_panels(outs, "from rpt_stress_backtest where error is not null")
    return found[found["measure"].isin(MEASURES)]


def test_the_error_is_at_most_four_fifths_of_no_changes_as_a_mean_over_the_panels(rows):
    ratios = over_no_change(rows)
    show("Error over no change's", ratios.assign(mean=ratios.mean(axis=1)))
    assert (ratios.mean(axis=1) <= 0.8).all()


def test_outside_2020_no_panel_is_a_tenth_worse_than_no_change(rows):
    show("The same outside 2020", ratios := over_no_change(rows[rows["year"] != 2020]))
    assert ratios.max(axis=None) <= 1.1


def test_the_90_percent_intervals_hold_about_that_share_of_outcomes(rows):
    ours = rows.query("method == 'empirical'").eval("width = high - low")
    ours["is_inside"] = ours["actual"].between(ours["low"], ours["high"])
    show("All panels", held := ours.groupby("measure")[["is_inside", "width"]].mean())
    show("2020", ours.query("year == 2020 and horizon == 1").set_index(["panel", "measure"])[
        ["low", "predicted", "high", "actual"]
    ])  # fmt: skip
    assert held["is_inside"].between(0.8, 0.97).all()


@pytest.mark.parametrize("panel", ORIGINS)
def test_ten_neutral_years_keep_every_share_near_the_range_of_its_history(outs, panel):
    neutral = query(outs[panel], "from intermediate.int_neutral_year").iloc[0]
    years = int(neutral["year"]) + pd.Series(range(1, 11))
    path = {"scenario": "neutral", "year": years, **neutral[["gdp_growth_pct", "policy_rate_pct"]]}
    projected = api.Warehouse(outs[panel]).preview(pd.DataFrame(path)).headline
    observed = query(
        outs[panel],
        f"select {SHARES} from rpt_vulnerability where breakdown = 'all' and not is_projected",
    ).dropna(axis=1, how="all")
    past, future = (each[list(observed)].agg(["min", "max"]).T for each in (observed, projected))
    show(panel, pd.concat({"history": past, "neutral": future}, axis=1))
    assert (future["min"] > past["min"] - 0.05).all() and (future["max"] < past["max"] + 0.05).all()


@pytest.mark.parametrize("panel", ORIGINS)
def test_totals_are_plausible(outs, panel):
    show(panel, query(outs[panel], "from rpt_response order by all").set_index("response"))
    assert query(outs[panel], "from rpt_notice where code = 'total_implausible'").empty
    totals = query(
        outs[panel],
        "select debt, operating_profit from rpt_vulnerability, dim_run "
        "where scenario = 'baseline' and breakdown = 'all' and year >= base_year order by year",
    )
    assert (totals / totals.iloc[0]).stack().between(0.5, 2).all()
