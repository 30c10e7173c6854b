"""The credit cycle, in whole runs of a synthetic economy."""

import pandas as pd
import pytest

from firmstress_cli import api
from tests.end_to_end.anchored_economy import GIVEN_RATE, OPTIONS, anchored_tables
from tests.end_to_end.awkward_panel import write_tables
from tests.support import firmstress, query

pytestmark = pytest.mark.xdist_group("cycle")


@pytest.fixture(scope="module")
def tables():
    return anchored_tables()


@pytest.fixture(scope="module")
def out(anchored):
    return anchored


@pytest.fixture(scope="module")
def cycle(out):
    rows = query(out, "from rpt_credit_cycle where is_projected")
    return rows.set_index(["anchors", "scenario", "year"]).sort_index()


def test_the_mean_pd_follows_the_path_and_a_sector_shock_acts_on_top(cycle):
    pds = cycle.loc["pds"]
    assert list(pds["anchored_pct"]["baseline"]) == pytest.approx([GIVEN_RATE] * 3, rel=0.002)
    adverse, hit = pds.loc["adverse"], pds.loc["hit"]
    assert list(adverse["anchored_pct"]) == pytest.approx(list(adverse["value_pct"]), rel=0.002)
    assert (hit["anchored_pct"] > 1.05 * adverse["anchored_pct"]).all()


def test_lenders_lose_the_economys_rate_times_their_record(out, cycle):
    record = query(out, "select avg(loss_record) from rpt_lender_loss").iat[0, 0]
    adverse, hit = cycle.loc["losses", "adverse"], cycle.loc["losses", "hit"]
    assert record > 1.2
    assert list(adverse["anchored_pct"]) == pytest.approx(
        list(record * adverse["value_pct"]), rel=0.02
    )
    assert (hit["anchored_pct"] > 1.02 * adverse["anchored_pct"]).all()


def test_what_ifs_move_a_given_path(out):
    shocked = query(out, "from rpt_sensitivity where gdp_shock_pct != 0 or rate_shock_pct != 0")
    assert len(shocked) == 9 and (shocked["mean_pd"] > 1.01 * GIVEN_RATE / 100).all()
    drivers = query(
        out, "select distinct scenario from rpt_attribution where driver = 'given_path'"
    )
    assert list(drivers["scenario"]) == ["baseline"]


def test_the_command_gives_the_runs_projection_with_no_firms(out, tables, tmp_path):
    alone = {name: tables[name].drop(columns="policy_rate_pct") for name in ("macro", "scenarios")}
    firmstress("cycle", write_tables(tmp_path / "data", alone), "--to", tmp_path / "cycle.csv")
    written = pd.read_csv(tmp_path / "cycle.csv").sort_values(["scenario", "year", "series"])
    columns = "scenario, year, series, value_pct, low_pct, high_pct"
    published = query(
        out, f"select {columns} from rpt_credit_cycle where is_projected order by all"
    )
    pd.testing.assert_frame_equal(
        written.reset_index(drop=True), published, check_dtype=False, atol=1e-6
    )


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("loss_rate_pct = loss_rate_pct / 100", "looks like a fraction"),
        ("loss_rate_pct = loss_rate_pct.where(year != 2015)", "has no value for 2015"),
        ("loss_rate_pct = loss_rate_pct.where(year > 2016)", "has 7 years"),
        ("gdp_growth_pct = gdp_growth_pct.where(year != 2023)", "no gdp_growth_pct for 2023"),
    ],
)
def test_the_command_refuses_a_bad_series(tables, tmp_path, change, words):
    alone = {"macro": tables["macro"].eval(change), "scenarios": tables["scenarios"]}
    data, to = write_tables(tmp_path / "data", alone), tmp_path / "cycle.csv"
    assert words in firmstress("cycle", data, "--to", to, expect=2).stderr
    assert not to.exists()


def test_a_preview_gives_the_published_pds_and_capital(out, tables):
    preview = api.Warehouse(out).preview(tables["scenarios"].query("scenario == 'hit'"))
    for rows, source in (
        (preview.headline, "rpt_stress_summary where breakdown = 'all' and"),
        (preview.capital, "rpt_system_capital where"),
        (preview.lenders, "rpt_lender_capital where"),
    ):
        published = query(
            out, f"select {', '.join(rows)} from {source} scenario = 'hit' order by all"
        )
        pd.testing.assert_frame_equal(rows, published, rtol=1e-6)


@pytest.mark.long
def test_the_backtest_judges_losses_without_seeing_them(tables, tmp_path):
    data, out = write_tables(tmp_path / "data", tables), tmp_path / "out"
    firmstress("backtest", data, "--out", out, "--origins=2020", *OPTIONS)
    rows = query(out, "from rpt_stress_backtest where measure = 'loss_rate' order by method, year")
    rates = tables["macro"].set_index("year")["loss_rate_pct"] / 100
    ours, unchanged = (rows.query(f"method == '{name}'") for name in ("empirical", "no_change"))
    assert list(ours["actual"]) == pytest.approx(list(rates[[2021, 2022, 2023]]))
    assert list(unchanged["predicted"]) == pytest.approx([rates[2020]] * 3)
    assert (ours["low"] < 0.9 * ours["predicted"]).all()


def test_the_report_shows_both_figures_and_no_warning_of_their_absence(out):
    assert "Con y sin el ciclo de crédito" in (out / "report.html").read_text(encoding="utf-8")
    assert query(out, "from rpt_notice where code = 'crisis_may_be_understated'").empty
