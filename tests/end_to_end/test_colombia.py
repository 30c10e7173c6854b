"""Real Colombian firms, from the regulator's workbooks to debt at risk, as in the docs."""

import shutil
from pathlib import Path

import pandas as pd
import pytest

from firmstress_cli import api
from tests.end_to_end.conftest import FEW_PATHS
from tests.support import firmstress, query, real_data

pytestmark = [pytest.mark.xdist_group("colombia"), pytest.mark.long]

EXAMPLES = Path(__file__).parents[2] / "docs/examples/colombia"


@pytest.fixture(scope="module")
def out(shared):
    exports = real_data("colombia_siis") / "plenas_individuales_2022"

    def build(folder):
        data = folder / "data"
        firmstress("import", "siis", exports, "--full-years-only", "--out", data)
        for table in (real_data("colombia_macro") / "macro.csv", *EXAMPLES.glob("*.csv")):
            shutil.copy(table, data)
        firmstress(
            "run",
            data,
            "--out",
            folder / "out",
            "--set=threads=1",
            "--set=default_rate=0.02",
            *FEW_PATHS,
        )

    return shared("colombia", build) / "out"


def test_base_year_debt_at_risk_matches_a_direct_sum_of_the_imported_file(out):
    firms = pd.read_csv(out.parent / "data/financials.csv").query("year == 2022")
    firms = firms.dropna(subset="operating_profit")
    debt = firms[["short_term_debt", "long_term_debt"]].sum(axis="columns")
    cover = (
        firms["operating_profit"] / firms["financial_costs"]
    )  # A loss over no costs is below any.
    sectors = query(
        out,
        "from rpt_vulnerability where (scenario, year, breakdown) = ('adverse', 2022, 'sector')",
    )
    assert sectors["firms"].sum() == len(firms) == 2897
    assert sectors["debt"].sum() == debt.sum()
    assert sectors["debt_cover_below_1"].sum() == debt[cover < 1].sum()
    assert sectors["debt_cover_below_2"].sum() == debt[cover < 2].sum()


def test_all_14_sectors_have_debt_at_risk_and_the_recession_raises_it(out):
    sectors = query(out, "from rpt_stress_summary where year = 2024 and breakdown = 'sector'")
    shares = sectors.pivot(index="segment", columns="scenario", values="debt_share_cover_below_1")
    assert len(shares) == 14
    assert (shares["adverse"] >= shares["baseline"]).all()
    assert shares.at["construction", "adverse"] > shares.at["construction", "baseline"] + 0.2


def test_the_usual_default_rate_gives_pds_and_losses_that_the_recession_raises(out):
    for table, measure in (
        ("rpt_stress_summary where breakdown = 'all'", "mean_pd"),
        ("rpt_portfolio_loss where portfolio = 'real'", "provisions"),
    ):
        paths = query(out, f"from {table}").pivot(index="year", columns="scenario", values=measure)
        assert (paths["adverse"] > 1.3 * paths["baseline"]).all()
    assert query(out, "from fct_pd")["base_pd"].mean() == pytest.approx(0.02, rel=0.1)


def test_every_output_says_that_the_ranking_is_borrowed_and_the_level_assumed(out):
    for mart in ("fct_pd", "rpt_default_risk", "rpt_stress_summary", "rpt_portfolio_loss"):
        assert set(query(out, f"from {mart}")["pd_basis"]) == {"borrowed ranking, assumed level"}
    notices = " ".join(query(out, "from rpt_notice")["message"])
    cover = pd.read_excel(out / "summary.xlsx", engine="calamine").to_csv()
    for text in (notices, cover, (out / "report.html").read_text()):
        assert "borrowed from" in text and "assumed" in text


def test_no_sectors_baseline_debt_soars_and_no_firm_pays_dividends_out_of_losses(out):
    debt = query(out, "from rpt_vulnerability where (scenario, breakdown) = ('baseline', 'sector')")
    debt = debt.pivot(index="segment", columns="year", values="debt")
    assert (debt[2025] < 2.2 * debt[2022]).all()
    assert query(out, "from rpt_notice where code = 'total_implausible'").empty
    losses = query(out, "from fct_projection where net_profit < 0")
    assert len(losses) > 2000
    assert not losses["dividends"].any()


def test_a_preview_says_that_the_exchange_rate_and_oil_change_nothing(out):
    calm = pd.read_csv(EXAMPLES / "scenarios.csv").query("scenario == 'baseline'")
    shock = calm.assign(scenario="shock", exchange_rate=8500, commodity_price=20)
    (notice,) = (
        each for each in api.Warehouse(out).preview(shock).notices if "no headline" in each
    )
    assert "exchange_rate (add foreign_currency_debt" in notice and "commodity_price" in notice
