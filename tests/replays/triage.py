"""The triage of Brazil's listed firms from 2013 and 2014, beside what followed."""

import pandas as pd
import pytest

from tests.end_to_end.awkward_panel import write_tables
from tests.replays.conftest import SETTINGS, show
from tests.support import firmstress, query, real_data

OBSERVED = """
    select
        year, avg(floor(thin_years / 3)) as unviable,
        avg(expected_firms_negative_equity) as insolvent
    from intermediate.int_thin_cover group by year
"""
PROJECTED = """
    select
        year, firms_unviable / liquidity.firms as unviable,
        firm_share_negative_equity as insolvent
    from rpt_liquidity as liquidity
    join rpt_vulnerability using (scenario, year, breakdown, segment, is_projected)
    where breakdown = 'all' and is_projected order by year
"""


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    """With the whole panel's statements, of which a run reads those up to its base year."""
    tables = {
        name: pd.read_csv(real_data(f"brazil_listed/{name}.csv"))
        for name in ("financials", "events", "macro")
    }
    outs = {}
    for origin in (2013, 2014):
        path = tables["macro"].query(f"{origin} < year <= {origin + 3}").assign(scenario="history")
        folder = tmp_path_factory.mktemp("triage")
        data = write_tables(folder / "data", tables | {"scenarios": path})
        options = (*SETTINGS, f"--set=base_year={origin}", "--set=walk_forward_years=0")
        firmstress("run", data, "--out", folder / "out", *options, is_forked=False)
        outs[origin] = folder / "out"
    return outs


def test_the_shares_are_closer_to_what_followed_than_no_change_is(runs):
    """What followed has no neutral economy, so every observed zombie counts as unviable."""
    rows = []
    for origin, out in runs.items():
        observed = query(out, OBSERVED).set_index("year")
        ours = query(out, PROJECTED).set_index("year")
        for name in ours:
            actual = observed[name]
            compared = {
                "ours": ours[name],
                "no_change": actual[origin],
                "actual": actual[ours.index],
            }
            rows.append(
                100 * pd.DataFrame(compared).set_index([[name] * 3, [origin] * 3], append=True)
            )
    rows = pd.concat(rows).rename_axis(["year", "share", "origin"])
    errors = rows.sub(rows["actual"], axis=0).abs().groupby("share").mean()
    show("Shares of firms", rows.sort_index(level="share"))
    show("Mean errors", errors)
    assert (errors["ours"] < errors["no_change"]).all()


def test_flagged_firms_defaulted_more_often(runs):
    """A firm is flagged if it is so on over half of its paths in the first year."""
    events = pd.read_csv(real_data("brazil_listed/events.csv"), parse_dates=["event_date"])
    defaults = (
        events.query("event_type == 'default'").groupby("firm_id")["event_date"].min().dt.year
    )
    frames = []
    for origin, out in runs.items():
        firms = query(out, f"from fct_projection where year = {origin + 1}")
        year = firms["firm_id"].astype(int).map(defaults)
        frames.append(firms.assign(has_defaulted=year <= origin + 3)[~(year <= origin)])
    firms = pd.concat(frames)
    short, unviable = firms["chance_of_shortfall"] > 0.5, firms["chance_unviable"] > 0.5
    groups = {"short of cash": short, "unviable": unviable, "neither": ~(short | unviable)}
    rates = pd.DataFrame(
        {
            name: firms["has_defaulted"][rows].agg(["size", "sum", "mean"])
            for name, rows in groups.items()
        }
    )
    show("Defaults within three years", rates)
    assert rates.loc["mean"].idxmin() == "neither"
