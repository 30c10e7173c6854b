"""`reverse`, `stress` and `score` on a copy of the awkward panel's warehouse."""

import shutil

import duckdb
import pandas as pd
import pytest

from firmstress import api
from firmstress_cli import project
from firmstress_cli.warehouse.database import WAREHOUSE
from firmstress_cli.warehouse.migration import migrate
from firmstress_cli.warehouse.run_record import stored_settings
from tests.copies import zipped
from tests.end_to_end.awkward_panel import ODD_NAME, awkward_tables
from tests.end_to_end.machinery import assert_nothing_was_fitted
from tests.support import fingerprint, firmstress, query

pytestmark = pytest.mark.xdist_group("stored")


@pytest.fixture(scope="module")
def restressed(awkward, tmp_path_factory):
    """A reverse stress test fed back in, with a copy of `adverse` and a shorter `baseline`."""
    folder = tmp_path_factory.mktemp("restressed")
    out = zipped(awkward, folder / "out")
    calm = query(
        out,
        "from rpt_lender_loss where scenario = 'baseline' order by cumulative_expected_loss desc",
    ).iloc[0]
    level = 1.05 * calm["cumulative_expected_loss"]
    reversal = api.reverse(out, lender=calm["lender_id"], loss=level)
    found = reversal.shocks.query("is_mildest").iloc[0]

    given = awkward_tables()["scenarios"]
    copy = given.query("scenario == 'adverse'").assign(scenario="copy")
    shorter = given.query("scenario == 'baseline' and year == 2024").assign(gdp_growth_pct=9.0)
    pd.concat([reversal.scenario, copy, shorter]).to_csv(folder / "scenarios.csv", index=False)
    shutil.rmtree(out / ".firmstress/dbt/logs")
    firmstress("stress", folder / "scenarios.csv", "--out", out)
    return out, found


def test_a_reverse_stress_result_reaches_its_level_and_no_more(restressed):
    out, found = restressed
    losses = query(
        out, f"from rpt_lender_loss where scenario = 'reverse' and lender_id = '{found.lender_id}'"
    )
    assert losses["cumulative_expected_loss"].max() == pytest.approx(found["outcome"])
    assert found["level"] <= losses["cumulative_expected_loss"].max() < 1.01 * found["level"]


@pytest.mark.parametrize(
    "mart",
    [
        "fct_projection",
        "fct_pd",
        "fct_pd_reason",
        "rpt_attribution",
        "rpt_bottom_up_pd",
        "rpt_portfolio_loss",
    ],
)
def test_a_path_under_a_new_name_reproduces_its_results_exactly(awkward, restressed, mart):
    def results(out, scenario):
        return query(
            out,
            f"select * exclude (scenario) from {mart} where scenario = '{scenario}' order by all",
        )

    assert results(restressed[0], "copy").equals(results(awkward, "adverse"))
    assert results(restressed[0], "adverse").equals(results(awkward, "adverse"))


def test_a_scenario_of_the_same_name_is_replaced_and_recorded(restressed):
    out, _ = restressed
    assert list(
        query(out, "select distinct year from fct_pd where scenario = 'baseline'")["year"]
    ) == [2024]
    assert len(query(out, "from rpt_rejected_row where reason = 'replaced'")) == 3


def test_what_ifs_follow_a_replaced_reference_scenario(restressed):
    for mart in ("rpt_sensitivity", "rpt_reverse_stress"):
        assert set(query(restressed[0], f"from {mart}")["year"]) == {2024}


def test_a_preview_prints_what_stress_published_and_writes_nothing(awkward, restressed):
    out, before = restressed[0], fingerprint(awkward)
    printed = firmstress(
        "stress", out.parent / "scenarios.csv", "--out", awkward, "--preview"
    ).stdout
    shown = [line.split()[:4] for line in printed.splitlines()]
    published = query(out, "from rpt_stress_summary where breakdown = 'all'")
    for row in published.query("scenario in ['baseline', 'copy', 'reverse']").itertuples():
        figures = [f"{row.debt_weighted_pd:.2%}", f"{row.mean_pd:.2%}"]
        assert [row.scenario, str(row.year), *figures] in shown
    assert fingerprint(awkward) == before


def test_a_preview_follows_a_scenarios_stored_sector_shocks_and_says_what_it_assumes(awkward):
    paths = awkward_tables()["scenarios"].query("scenario != 'baseline'")
    warehouse = api.Warehouse(awkward)
    shocks = awkward_tables()["sector_shocks"].assign(scenario="other", sector="C24")
    other = paths.query("scenario == 'adverse' and year == 2024").assign(scenario="other")
    notices = " ".join(warehouse.preview(other, sector_shocks=shocks).notices)
    assert "have no effect: C24" in notices and "a year later" not in notices
    assert "keeps its sector shocks" not in notices
    assert "shock" not in " ".join(warehouse.preview(other).notices)

    preview = warehouse.preview(paths)  # With the paths that the earlier ones started.
    published = query(
        awkward,
        "from rpt_stress_summary where breakdown = 'all' and scenario != 'baseline' "
        "order by scenario, year",
    )
    pd.testing.assert_frame_equal(preview.headline, published[preview.headline.columns], rtol=1e-12)
    assert any('Left out of "adverse"' in notice for notice in preview.notices)
    (kept,) = (notice for notice in preview.notices if "keeps its sector shocks" in notice)
    assert ODD_NAME[:5] in kept and "sector_shocks.csv" in kept


def test_a_collapse_in_output_raises_the_pd_of_its_own_year(awkward):
    path = awkward_tables()["scenarios"].query("scenario == 'baseline' and year == 2024")
    shock = {"scenario": ["slump"], "year": 2024, "sector": "commerce", "output_growth_pct": -80}
    paths = pd.concat([path.assign(scenario=name) for name in ("calm", "slump")])
    preview = api.Warehouse(awkward).preview(paths, sector_shocks=pd.DataFrame(shock))
    calm, slump = preview.headline.sort_values("scenario")["mean_pd"]
    assert slump > 1.2 * calm


def test_a_warehouse_that_lacks_a_newer_model_is_brought_up_to_date(awkward, tmp_path):
    with duckdb.connect(shutil.copyfile(awkward / WAREHOUSE, tmp_path / WAREHOUSE)) as connection:
        settings = stored_settings(connection)
        assert not migrate(connection, settings)
        connection.execute("drop table intermediate.int_scenario_notice")
        assert migrate(connection, settings)


def test_stress_fits_nothing(restressed):
    assert_nothing_was_fitted(restressed[0])


def test_a_scenario_that_starts_late_is_refused_and_changes_nothing(restressed, tmp_path):
    out, _ = restressed
    before = fingerprint(out)
    (tmp_path / "late.csv").write_text(
        "scenario,year,gdp_growth_pct,policy_rate_pct\nlate,2026,-2,9\n"
    )
    assert "2024" in firmstress("stress", tmp_path / "late.csv", "--out", out, expect=2).stderr
    assert fingerprint(out) == before


def test_a_few_firms_scored_alone_get_their_pds_of_the_whole_panel(awkward, tmp_path):
    statements = awkward_tables()["financials"].query("year == 2023").iloc[::12]
    pd.concat([statements, statements.head(1)]).to_csv(tmp_path / "new.csv", index=False)
    firmstress("score", tmp_path / "new.csv", "--out", awkward, "--to", tmp_path / "pds.parquet")

    scored = pd.read_parquet(tmp_path / "pds.parquet").set_index("firm_id")
    stored = query(
        awkward,
        "from fct_pd semi join rpt_stress_summary using (model) "
        "where year = 2024 and scenario = 'baseline'",
    )
    assert set(scored.index) == set(statements["firm_id"]) and set(scored["year"]) == {2024}
    assert (scored["pd"] == stored.set_index("firm_id")["base_pd"][scored.index]).all()
    assert list(pd.read_csv(tmp_path / "pds_rejected.csv")["reason"]) == ["exact_repeat"]


def test_a_score_names_the_blank_accounts_that_the_panel_usually_has(awkward):
    statements = awkward_tables()["financials"].query("year == 2023").dropna(subset="cash")[:40]
    sparse = statements.drop(columns=["cash", "equity", "market_value"])
    (notice,) = (each for each in api.score(sparse, awkward).notices if "are blank" in each)
    assert "Of 40 statements" in notice and "cash in 40" in notice
    assert "equity" not in notice and "market_value" not in notice  # Derived, and usually blank.


def test_breaking_points_match_a_calculation_by_hand(awkward):
    firm = query(awkward, "from fct_breaking_point where firm_id = 'sound'").iloc[0]
    kept = 1 - firm["sales_fall"]
    assert 2000 * kept - 1900 * kept ** firm["cost_elasticity"] == pytest.approx(25)
    repricing = query(awkward, "from rpt_response where response like '%rate_share'")["estimate"]
    assert firm["rate_rise"] == pytest.approx(75 / (repricing.sum() * 300))


@pytest.mark.parametrize(
    "path", sorted((project.DBT_PROJECT / "analyses").glob("*.sql")), ids=lambda path: path.stem
)
def test_example_queries_give_rows(awkward, path):
    assert len(query(awkward, path.read_text())) > 0
