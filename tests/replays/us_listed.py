"""Listed US firms, 1999 to 2018: the real panel behind the figures in the docs."""

import re
import shutil

import numpy as np
import pandas as pd
import pytest

from firmstress_cli import project
from tests.end_to_end.conftest import FEW_PATHS
from tests.support import firmstress, query, real_data

RECESSION_WITH_A_CUT = pd.DataFrame(
    {"year": [2019, 2020, 2021], "gdp_growth_pct": [-1, -2, 1], "policy_rate_pct": [0.5, 0.1, 0.1]}
)


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    """Under the Federal Reserve's scenarios, and a recession that sets no stock return."""
    source, tables = real_data("us_listed"), real_data("fed_scenarios")

    folder = tmp_path_factory.mktemp("us")
    firmstress("import", "fed", tables, "--base-year=2018", "--out", folder / "fed")
    paths = [
        pd.read_csv(folder / "fed/scenarios.csv"),
        RECESSION_WITH_A_CUT.assign(scenario="cut"),
    ]
    data = folder / "data"
    data.mkdir()
    for name in ("financials.csv", "events.csv", "macro.csv"):
        shutil.copyfile(source / name, data / name)
    pd.concat(paths).to_csv(data / "scenarios.csv", index=False)
    options = ["--origins=2007", "--models=monotone_xgboost,forward_intensity", *FEW_PATHS]
    firmstress("backtest", data, "--out", folder / "out", *options)
    return folder / "out"


def test_from_2007_the_recession_is_replayed_as_it_happened(out):
    rows = query(out, "from rpt_stress_backtest where method = 'empirical'")
    rows = rows.set_index(["measure", "year"])
    profit, insolvent = (
        rows.loc["operating_profit_index", 2009],
        rows.loc["firm_share_negative_equity"],
    )
    assert profit["actual"] == pytest.approx(0.79, abs=0.005)
    assert profit["predicted"] == pytest.approx(0.79, abs=0.1)
    assert insolvent.at[2010, "actual"] == pytest.approx(0.085, abs=0.001)
    assert insolvent["error"].abs().mean() < 0.02


def test_every_firm_of_2018_has_a_pd_in_all_three_scenarios(out):
    assert (
        query(out, "select count(*) as n from fct_pd group by model, year")["n"].eq(3 * 1994).all()
    )


def test_labels_match_the_published_counts(out):
    labels = query(out, "from fct_feature where year between 2013 and 2019")["is_default"]
    assert (labels.count(), labels.sum()) == (16_703, 147)


@pytest.mark.parametrize("scenario", ["severely_adverse", "cut"])
def test_a_recession_is_above_the_baseline_in_every_year_despite_its_rate_cut(out, scenario):
    summary = query(out, "from rpt_stress_summary where breakdown = 'all'")
    bottom_up = query(out, "from rpt_bottom_up_pd")
    for rows, measure in (
        (summary, "mean_pd"),
        (summary, "debt_weighted_pd"),
        (summary, "firm_share_negative_equity"),
        (bottom_up, "median_pd"),
    ):
        paths = rows.pivot(index="year", columns="scenario", values=measure)
        assert (paths[scenario] > paths["baseline"]).all(), measure
    assert summary["debt_share_cover_below_1"].isna().all()


def test_the_shipped_reference_scorecard_is_the_one_fitted_before_2013(out, tmp_path):
    options = ["--fit-before=2013", "--to", tmp_path / "card.csv"]
    printed = firmstress("reference-scorecard", "--out", out, *options).stdout
    assert float(re.search(r"from 2013 to 2019: (0\.\d+)", printed)[1]) >= 0.85
    cards = (tmp_path / "card.csv", project.SEEDS / "reference_scorecard.csv")
    pd.testing.assert_frame_equal(*map(pd.read_csv, cards), atol=0.002)


def test_empirical_rules_beat_refined_and_those_beat_published_on_leverage(out):
    errors = query(out, "from rpt_backtest where horizon = 2 and indicator = 'leverage'").set_index(
        "method"
    )
    for measure in ("mean_absolute_error", "median_absolute_error"):
        assert errors.at["empirical", measure] < errors.at["refined", measure]
        assert errors.at["refined", measure] < errors.at["published", measure]


def test_the_champion_ranks_and_calibrates_well_from_2013_to_2019(out):
    champion = query(
        out,
        "from rpt_model_comparison "
        "where is_champion and validation = 'walk_forward' and population = 'all'",
    ).iloc[0]
    assert champion["years"] == 7 and champion["mean_yearly_auc"] >= 0.94
    assert champion["mean_pd"] == pytest.approx(champion["default_rate"], rel=0.25)


def test_the_auc_in_the_docs_has_the_interval_that_they_give(out):
    """Firms are drawn with all their years, as docs/methods/validation.md says."""
    rows = query(
        out,
        "from fct_prediction where model = 'monotone_xgboost' and validation = 'walk_forward' "
        "order by year, pd, firm_id",
    )
    firm, ids = pd.factorize(rows["firm_id"], sort=True)
    random = np.random.default_rng(1)
    weights = random.multinomial(len(ids), np.full(len(ids), 1 / len(ids)), 1000)
    yearly = []
    for positions in rows.groupby("year").indices.values():
        drawn, is_default = (
            weights[:, firm[positions]],
            rows["is_default"].to_numpy(bool)[positions],
        )
        defaults, sound = drawn * is_default, drawn * ~is_default
        yearly.append((defaults * sound.cumsum(1)).sum(1) / defaults.sum(1) / sound.sum(1))
    low, high = np.quantile(np.mean(yearly, axis=0), [0.025, 0.975])
    for page in ("README.md", "docs/methods/validation.md"):
        given = re.search(r"95% interval (0\.\d+) to (0\.\d+)", (project.ROOT / page).read_text())
        assert [float(given[1]), float(given[2])] == pytest.approx([low, high], abs=0.002)


def test_the_forward_intensity_ranks_well_one_year_ahead(out):
    accuracy = query(out, "from rpt_horizon_accuracy where horizon = 1")
    assert len(accuracy) == 7 and accuracy["auc"].mean() >= 0.85
    assert len(query(out, "from fct_intensity_term_structure")) == 5 * 1994
    assert len(query(out, "from rpt_bottom_up_pd")) == 9


def test_without_balances_the_system_holds_the_firms_debt(out):
    assert query(out, "from rpt_lender_loss").empty
    debt = query(out, "from fct_firm_year where year = 2018")["financial_debt"].sum()
    assert list(
        query(out, "select distinct exposure from rpt_portfolio_loss")["exposure"]
    ) == pytest.approx([debt])
