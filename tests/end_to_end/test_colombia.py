"""Real Colombian firms, from the regulator's workbooks to debt at risk, as in the docs."""

import shutil
from pathlib import Path

import pandas as pd
import pytest

from tests.support import firmstress, query, real_data

pytestmark = pytest.mark.xdist_group("colombia")

EXAMPLES = Path(__file__).parents[2] / "docs/examples/colombia"


@pytest.fixture(scope="module")
def out(shared):
    exports = real_data("colombia_siis") / "plenas_individuales_2022"

    def build(folder):
        data = folder / "data"
        firmstress("import", "siis", exports, "--full-years-only", "--out", data)
        for table in (real_data("colombia_macro") / "macro.csv", *EXAMPLES.glob("*.csv")):
            shutil.copy(table, data)
        firmstress("run", data, "--out", folder / "out", "--set", "threads=1")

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


def test_there_is_no_pd_and_a_notice_says_that_it_needs_labels(out):
    assert query(out, "from fct_pd").empty
    assert query(out, "from rpt_notice")["message"].str.contains("PDs.*labels").any()
