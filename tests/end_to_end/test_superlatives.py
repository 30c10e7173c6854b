"""Whatever the report's text calls the greatest or the least, pandas finds so in its mart."""

import re

import pytest

from firmstress_cli.report import labels
from firmstress_cli.report.blocks import Text
from firmstress_cli.report.marts import Marts
from firmstress_cli.report.page import build_sections
from tests.support import marts_alone

pytestmark = pytest.mark.xdist_group("report")

SUPERLATIVE = re.compile(
    r"\b(greatest|highest|largest|lowest|least|mildest|smallest|worst|best|peaks)\b"
)


@pytest.fixture(scope="module")
def marts(awkward, tmp_path_factory):
    """One lender's capital is made to fall on after the PD's peak, to below its minimum."""
    with marts_alone(awkward, tmp_path_factory.mktemp("marts")) as connection:
        connection.execute(
            """
            use marts;
            update rpt_lender_capital set capital_ratio = -0.798, shortfall = 1000
            where
                scenario = 'baseline' and year = (select max(year) from rpt_lender_capital)
                and lender_id = (select min(lender_id) from rpt_lender_capital where capital > 0);
            update rpt_system_capital
            set
                shortfall = 1000 * (year - 2023), lenders_below_minimum = 1,
                lenders_ever_below_minimum = 1
            where scenario = 'baseline';
            insert into rpt_reverse_stress by name
            select
                'baseline' as scenario, 'debt_share_at_risk' as measure, 0.5 as level,
                true as is_reached, *, severity = 1 as is_mildest
            from (values (-4, 2, 3), (-2.5, 1, 1))
                as found (gdp_shock_pct, rate_shock_pct, severity)
            """
        )
        yield connection


def top(marts, mart, column, where="index == index", lowest=False):
    rows = marts.table(mart).df().query(where).dropna(subset=column)
    return rows.sort_values(column, ascending=lowest, kind="stable").iloc[0]


def claims(marts):
    """A phrase of each sentence that ranks, and what that sentence must say."""
    totals = marts.table("rpt_stress_summary").df().query("breakdown == 'all'")
    worst = totals.groupby("scenario")["mean_pd"].mean().idxmax()
    peak = top(
        marts, "rpt_stress_summary", "mean_pd", f"breakdown == 'all' and scenario == {worst!r}"
    )
    then = f"scenario == {peak.scenario!r} and year == {peak.year}"
    sectors = marts.table("rpt_stress_summary").df().query("breakdown == 'sector'")
    indebted = list(sectors.groupby("segment")["debt"].max().nlargest(5).index)
    sector = top(
        marts, "rpt_stress_summary", "debt_weighted_pd", f"{then} and segment in {indebted}"
    )
    champion = top(marts, "rpt_model_status", "is_champion")["model"]
    driver = top(
        marts, "rpt_attribution", "contribution",
        f"{then} and measure == 'debt_weighted_pd' and model == {champion!r}",
    )  # fmt: skip
    history = top(marts, "rpt_default_rate", "default_rate", "breakdown == 'all'")
    lender = top(marts, "rpt_lender_capital", "capital_ratio", "is_projected", lowest=True)
    short = top(marts, "rpt_system_capital", "shortfall")
    failing = marts.table("rpt_lender_capital").df().query("shortfall > 0")
    failing = failing.groupby("scenario")["lender_id"].nunique()
    shock = top(marts, "rpt_reverse_stress", "severity", lowest=True)
    assert (lender.scenario, lender.year) != (peak.scenario, peak.year)
    return {
        "Stress is greatest": [peak.scenario, "mean probability of default"],
        "PD peaks": [peak.year, f"{peak.mean_pd:.2%}"],
        "has the highest": [labels.segment_label(sector.segment), f"{sector.debt_weighted_pd:.2%}"],
        "lowest capital ratio": [lender.lender_id, "-79.8%", lender.scenario, lender.year],
        "largest shortfall": [f"{short.shortfall:,.0f}", short.scenario, short.year],
        "at least one year": [f"{failing.max()} of 8"],
        "rate was highest": [history.year, f"{history.default_rate:.2%}"],
        "largest contribution": [
            labels.term_label(driver.driver),
            f"{100 * driver.contribution:.2f}",
        ],
        "mildest shock found": [f"{shock.gdp_shock_pct:+.2f}", f"{shock.rate_shock_pct:+.2f}"],
    }


# These explain a method, and name no result.
DEFINITIONS = ("looks for the mildest", "year in which it is worst")


def test_every_superlative_is_true(marts):
    blocks = [block for section in build_sections(Marts(marts)) for block in section.blocks]
    text = " ".join(block.words for block in blocks if isinstance(block, Text))
    ranking = [sentence for sentence in re.split(r"(?<=\.) ", text) if SUPERLATIVE.search(sentence)]
    expected = claims(marts)

    for phrase, facts in expected.items():
        (sentence,) = (sentence for sentence in ranking if phrase in sentence)
        assert [fact for fact in facts if str(fact) not in sentence] == [], sentence
    known = (*expected, *DEFINITIONS)
    assert [sentence for sentence in ranking if not any(map(sentence.count, known))] == []
