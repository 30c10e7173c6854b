"""The headline figures of the awkward panel, worked out again from every simulated path."""

from dataclasses import replace
from importlib import import_module

import numpy as np
import pandas as pd
import pytest
from distributed import get_worker

from firmstress.stress.firm_tables import project_firms, score_champion
from firmstress.validation.study import Study
from firmstress.what_if.shocks import shocked
from firmstress.workers import run_tasks, using
from firmstress_cli.compute import cluster
from firmstress_cli.warehouse.database import open_published
from tests.end_to_end.machinery import loopback_cluster, stored_route
from tests.end_to_end.orderings import assert_worse_paths_never_lower_the_pd
from tests.support import FEATURES, labelled_rows, query

pytestmark = pytest.mark.xdist_group("awkward")

CASE = "scenario = 'adverse' and year = 2025"


@pytest.fixture(scope="module")
def route(awkward):
    with open_published(awkward) as warehouse:
        return stored_route(warehouse)


@pytest.fixture(scope="module")
def drivers(awkward):
    return query(awkward, "from intermediate.int_scenario_driver where scenario = 'adverse'")


@pytest.fixture(scope="module")
def paths(route, drivers):
    draws = route.projection.draws
    rows = pd.DataFrame(list(route.steps(route.start(draws), drivers))[1].statements)
    firms = route.projection.opening[["firm_id", "sector"]].iloc[draws.firm].reset_index(drop=True)
    return rows.join(firms).assign(weight=rows["survival"] / draws.counts[draws.owner])


def test_shares_and_totals_are_over_the_paths_weighted_by_survival(awkward, paths):
    paths = paths[paths["sector"] == "commerce"]
    debt = (paths["weight"] * paths["financial_debt"])[paths["financial_costs"].notna()]
    is_short = paths["operating_profit"] < paths["financial_costs"]
    expected = {
        "debt_share_cover_below_1": debt[is_short].sum() / debt.sum(),
        "firm_share_negative_equity": np.average(paths["equity"] < 0, weights=paths["weight"]),
        "operating_profit": paths["weight"] @ paths["operating_profit"],
        "borrowing_need": paths["weight"] @ paths["borrowing_need"],
        "firms": round(paths["weight"].sum()),
        "base_firms": paths["firm_id"].nunique(),
    }
    summary = query(awkward, f"from rpt_stress_summary where {CASE} and segment = 'commerce'")
    assert summary.iloc[0][list(expected)].to_dict() == pytest.approx(expected)


def test_a_firms_chances_and_bands_are_those_of_its_paths(awkward, paths):
    firms = query(awkward, f"from fct_projection where {CASE} and chance_of_cover_below_1 < 0.9")
    firm = firms.sort_values("chance_of_cover_below_1").iloc[-1]
    own = paths[paths["firm_id"] == firm["firm_id"]]
    roa = own["net_profit"] / own["total_assets"]
    is_short = own["operating_profit"] < own["financial_costs"]
    assert firm["chance_of_exit"] == pytest.approx(1 - own["survival"].mean())
    assert firm["chance_of_cover_below_1"] == pytest.approx(
        np.average(is_short, weights=own["weight"])
    )
    assert list(firm[["roa_p10", "roa", "roa_p90"]]) == pytest.approx(
        np.quantile(roa, [0.1, 0.5, 0.9], method="weibull")
    )


def test_quantiles_across_firms_are_those_of_the_paths(awkward, paths):
    paths = paths[paths["total_assets"] > 0]
    roa = paths["net_profit"] / paths["total_assets"]
    row = query(awkward, f"from rpt_ratio_quantile where {CASE} and segment = 'all'")
    row = row.set_index("indicator").loc["roa"]
    for percent in (25, 50, 90):
        below = np.average(roa < row[f"p{percent}"], weights=paths["weight"])
        assert below == pytest.approx(percent / 100, abs=0.02)


def test_the_mean_pd_weights_each_firm_by_its_chance_of_being_there(awkward):
    pds = query(awkward, f"from fct_pd where {CASE} and model = 'logit_1' and can_default")
    risk = query(awkward, f"from rpt_default_risk where {CASE} and model = 'logit_1'")
    risk = risk.set_index("segment").loc["all"]
    for measure, column in (("mean_pd", "pd"), ("firm_share_at_risk", "chance_at_risk")):
        assert risk[measure] == pytest.approx(
            np.average(pds[column], weights=pds["chance_of_presence"])
        )


def test_the_monte_carlo_error_is_the_spread_over_seeds(awkward, route, drivers):
    def headline(seed):
        projection = replace(
            route.projection, settings=route.settings.model_copy(update={"seed": seed})
        )
        return (
            replace(route, projection=projection).headline(drivers[drivers["year"] <= 2025]).iloc[1]
        )

    seeds = pd.DataFrame(headline(seed) for seed in range(12))
    summary = query(awkward, f"from rpt_stress_summary where {CASE} and segment = 'all'").iloc[0]
    for name in ("mean_pd", "debt_share_cover_below_1", "firm_share_negative_equity"):
        assert 0.5 < seeds[name].std() / summary[f"{name}_mc_error"] < 1.7, name


def test_a_sensitivity_is_the_shocked_path_taken_through_the_route(awkward, route):
    path = query(awkward, "from intermediate.int_reference_path")
    weaker = route.drivers(shocked(path, -4, 0, route.settings))
    grid = query(awkward, "from rpt_sensitivity where gdp_shock_pct = -4 and rate_shock_pct = 0")
    assert list(grid.sort_values("year")["mean_pd"]) == pytest.approx(
        list(route.headline(weaker)["mean_pd"])
    )


def test_what_ifs_that_go_together_give_what_each_gives_alone(route, drivers):
    route = route.for_what_ifs(is_risk_only=True)
    paths = [(drivers.assign(gdp_growth=-n / 100)[: 1 + n % 2], n % 3 == 0) for n in range(12)]
    together = route.headlines(paths)
    for position in (0, 1, 2, 11):
        alone = route.headline(paths[position][0], has_shocks=paths[position][1])
        pd.testing.assert_frame_equal(together[position], alone, check_exact=True)


@pytest.mark.parametrize("years", [1, 3])
def test_pds_are_the_same_where_the_last_years_statements_are_skipped(route, drivers, years):
    paths = [(drivers.sort_values("year")[:years], True)]
    _, risks = replace(route, is_risk_only=True).tables(route.blocks(), paths)
    assert len(risks) and risks.equals(route.tables(route.blocks(), paths)[1])


def test_a_path_that_is_no_better_in_any_way_never_lowers_the_pd(awkward, route):
    path = query(awkward, "from intermediate.int_reference_path order by year")
    assert_worse_paths_never_lower_the_pd(route, path, pairs=10)


def test_a_threshold_of_ones_own_decides_who_is_at_risk(route, drivers):
    own = replace(route, champion=replace(route.champion, at_risk_pd=0.3))
    first_year = own.firms(drivers).query("year == 2024")
    assert first_year["is_at_risk"].equals(first_year["pd"] >= 0.3)
    assert first_year["expected_firms_at_risk"].sum() == (first_year["pd"] >= 0.3).sum() > 0


def test_a_cluster_gives_the_local_draws_and_keeps_what_it_is_sent(route, drivers, tmp_path):
    def count_copies(study, task):
        return sum(
            getattr(each, "content", None) is study for each in get_worker().plugins.values()
        )

    def own_code(_, task):
        return import_module("own_models.rule").ANSWER

    (tmp_path / "mine/own_models").mkdir(parents=True)
    (tmp_path / "mine/own_models/rule.py").write_text("ANSWER = 42")

    def results():
        return [work(route, drivers) for work in (project_firms, score_champion)]

    with (
        loopback_cluster(tmp_path) as (address, _),
        cluster.connect(address, tmp_path / "mine") as runner,
        using(runner),
    ):
        remote = results()
        study = Study.of(labelled_rows(firms=5), FEATURES, route.settings)
        for _ in range(2):
            assert run_tasks(count_copies, study, range(8), route.settings) == [1] * 8
            runner.client.amm.run_once()  # It would drop all scattered copies but one.
        assert len(runner.studies) == 1
        assert run_tasks(own_code, None, range(4), route.settings) == [42] * 4
    assert remote == results()
