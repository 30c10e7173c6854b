"""The ten questions of docs/querying.md, each against the long way round in the detailed marts."""

import re
from functools import cache
from types import SimpleNamespace

import numpy as np
import pytest

from firmstress_cli import project
from firmstress_cli.queries.catalogue import examples
from firmstress_cli.warehouse.database import open_published

pytestmark = pytest.mark.xdist_group("questions")

QUERIES = {example.name: example.query for example in examples()}
QUESTIONS = (
    "scenario_peaks", "debt_by_sector", "riskiest_firms", "firms_hit_hardest", "largest_debtors_pd",
    "mean_pd_by_size", "thin_cover_by_sector", "loss_by_lender_and_sector", "costliest_borrowers",
    "defaulted_loans_by_year",
)  # fmt: skip


@pytest.fixture(scope="module")
def read(awkward):
    """An example's answer, or a whole mart."""
    with open_published(awkward) as connection:
        yield cache(lambda name: connection.sql(QUERIES.get(name, f"from {name}")).df())


def mean_pd(pds, by):
    weights = pds["chance_of_presence"]
    keys = [pds[name] for name in by]
    return (pds["pd"] * weights).groupby(keys).sum() / weights.groupby(keys).sum()


@pytest.fixture(scope="module")
def detail(read):
    champion = read("rpt_model_status").query("is_champion")["model"].item()
    pds = read("fct_pd").query("can_default and not has_failed")
    pds = pds[pds["model"] == champion]
    means = mean_pd(pds, ["scenario", "year"])
    worst = means.groupby("scenario").mean().idxmax()
    year = means[worst].idxmax()
    statements = read("fct_firm_year")
    base = statements[statements["year"] == read("dim_run")["base_year"].item()]
    return SimpleNamespace(
        pds=pds,
        means=means,
        worst=worst,
        year=year,
        stressed=pds[(pds["scenario"] == worst) & (pds["year"] == year)].set_index("firm_id"),
        base=base.set_index("firm_id"),
    )


def assert_same(answer, expected):
    assert len(answer) > 0
    assert answer.to_dict() == pytest.approx(expected.to_dict(), rel=1e-9, abs=1e-9, nan_ok=True)


def test_scenario_peaks(read, detail):
    answer = read("scenario_peaks").set_index(["scenario", "year"])
    assert_same(answer["mean_pd"], detail.means[detail.means.groupby("scenario").idxmax()])
    assert answer.index[0] == (detail.worst, detail.year)


def test_debt_by_sector(read, detail):
    answer, sectors = read("debt_by_sector").set_index("sector"), detail.base.groupby("sector")
    assert_same(answer["debt"], sectors["financial_debt"].sum())
    assert_same(answer["firms"], sectors.size())


def test_riskiest_firms(read, detail):
    answer = read("riskiest_firms").set_index("firm_id")
    expected = detail.stressed["pd"].sort_index().nlargest(20)
    assert_same(answer["stressed_pd"], expected)
    names = detail.base["firm_name"].fillna(detail.base.index.to_series())
    assert list(answer["firm_name"]) == list(names[expected.index])
    reasons = read("fct_pd_reason").query("kind == 'level' and rank == 1")
    reasons = reasons.set_index(["scenario", "year", "firm_id"])["feature"].sort_index()
    assert list(answer["main_reason"]) == list(reasons[detail.worst, detail.year][expected.index])


def test_firms_hit_hardest(read, detail):
    rises = read("firms_hit_hardest").set_index("firm_id").eval("stressed_pd - base_pd")
    assert_same(rises, detail.stressed.eval("pd - base_pd").sort_index().nlargest(20))


def test_largest_debtors_pd(read, detail):
    largest = detail.base["financial_debt"][detail.stressed.index].idxmax()
    expected = detail.pds[detail.pds["firm_id"] == largest].set_index(["scenario", "year"])
    assert_same(read("largest_debtors_pd").set_index(["scenario", "year"])["pd"], expected["pd"])


def test_mean_pd_by_size(read, detail):
    pds = detail.pds[detail.pds["scenario"] == detail.worst]
    answer = read("mean_pd_by_size").set_index(["size_class", "year"])["mean_pd"]
    assert_same(answer, mean_pd(pds, ["size_class", "year"]))
    plain = pds.groupby(["size_class", "year"])["pd"].mean()
    assert not np.allclose(answer, plain, rtol=1e-6), "the weights must matter in this panel"


def test_thin_cover_by_sector(read, detail):
    sectors = read("rpt_vulnerability").query("breakdown == 'sector'")
    sectors = sectors[(sectors["scenario"] == detail.worst) & (sectors["year"] == detail.year)]
    answer, sectors = read("thin_cover_by_sector").set_index("sector"), sectors.set_index("segment")
    assert_same(answer["debt"], sectors["debt_cover_below_1"])
    assert_same(answer["share"], sectors["debt_share_cover_below_1"])


@pytest.fixture(scope="module")
def losses(read, detail):
    """By lender and borrower, which no older mart gives for more than a lender's ten largest."""
    loans = read("intermediate.int_loan").drop(columns="sector", errors="ignore")
    sectors = read("fct_loan")[["firm_id", "sector"]].drop_duplicates()
    return loans[loans["scenario"] == detail.worst].merge(sectors)


def test_loss_by_lender_and_sector(read, detail, losses):
    keys = ["lender_id", "sector"]
    answer = read("loss_by_lender_and_sector").set_index(keys)
    assert_same(answer["expected_loss"], losses.groupby(keys)["expected_loss"].sum())
    opening = read("rpt_lender_stage").query("not is_projected and scenario == 'baseline'")
    assert_same(answer["balance"], opening.groupby(keys)["balance"].sum())

    lenders = read("rpt_lender_loss").sort_values("year")
    lenders = lenders[lenders["scenario"] == detail.worst].groupby("lender_id").last()
    assert_same(
        answer["expected_loss"].groupby("lender_id").sum(), lenders["cumulative_expected_loss"]
    )


def test_costliest_borrowers(read, losses):
    answer = read("costliest_borrowers").set_index("firm_id")
    firms = losses.groupby("firm_id")
    assert_same(answer["expected_loss"], firms["expected_loss"].sum().nlargest(20))
    assert_same(answer["lenders"], firms["lender_id"].nunique()[answer.index])


def test_defaulted_loans_by_year(read):
    answer = read("defaulted_loans_by_year").set_index(["scenario", "year"])
    system = read("rpt_system_capital").query("is_projected").set_index(["scenario", "year"])
    assert_same(answer["share_in_default"], system.eval("defaulted_balance / balance"))
    assert_same(answer["impairment_charge"], system["impairment_charge"])


@pytest.mark.parametrize("name", QUESTIONS)
def test_each_is_short_and_is_in_the_manual_as_it_runs(name):
    def words(sql):
        return " ".join(re.sub(r"/\*.*?\*/|marts\.", "", sql, flags=re.DOTALL).split())

    assert len(words(QUERIES[name])) < 250
    assert words(QUERIES[name]) in words((project.ROOT / "docs/querying.md").read_text())
