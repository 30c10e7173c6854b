"""The credit cycle's equation, on invented histories."""

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit, logit

from cycle_priors.pooling import flow_behind, learn_priors
from firmstress.economy._cycle import DEFAULTS, LOSSES, STOCK, Belief, Cycle, implied_defaults
from firmstress.economy._outlook import Outlook
from firmstress_cli import project
from tests.support import settings

PRIORS = pd.read_csv(project.SEEDS / "cycle_priors.csv")


def planted(years, seed=0, series=LOSSES, growth=-0.2, persistence=0.7, noise=0.2):
    random = np.random.default_rng(seed)
    gaps, distance = random.normal(0, 2.5, years), [0.0]
    for gap in gaps:
        push = growth * 3 * np.arcsinh(gap / 3) + noise * random.standard_t(4)
        distance.append(persistence * distance[-1] + push)
    rates = 100 * expit(logit(0.02) + np.array(distance[1:]))
    return pd.DataFrame(
        {"year": range(2024 - years, 2024), "gdp_growth_pct": 2 + gaps, series: rates}
    )


def path(*growth, **columns):
    years = range(2024, 2024 + len(growth))
    return pd.DataFrame({"scenario": "s", "year": years, "gdp_growth_pct": growth} | columns)


def outlook(history, scenario, panel=None, **chosen):
    return Outlook.of(history, scenario, PRIORS, pd.Series(panel), settings(**chosen))


def test_a_long_history_overrules_the_priors():
    cycle = Cycle.fit(planted(600), LOSSES, PRIORS)
    assert cycle.belief.mean[1:] == pytest.approx([0.7, -0.2, 0], abs=0.025)
    assert np.sqrt(cycle.belief.noise) == pytest.approx(0.2, rel=0.15)


def test_two_years_worked_by_hand():
    """Growth is 4 below the usual, which counts as 3 * asinh(4 / 3) = 3 * ln 3."""
    history = planted(10).assign(gdp_growth_pct=2.0, loss_rate_pct=1.0)
    fitted = Cycle.fit(history, LOSSES, PRIORS)
    known = Belief(np.array([0, 0.5, -1 / 3, 0]), np.zeros((4, 4)), 0.02)
    cycle = Cycle(LOSSES, fitted.record, fitted.level, fitted.names, known)
    log_odds, deviations = cycle.project(path(-2, 2))
    assert np.exp(log_odds) == pytest.approx([3 / 99, 3**0.5 / 99])
    assert deviations == pytest.approx([0.2, 0.2 * 1.25**0.5])


def test_the_intervals_hold_nine_outcomes_in_ten():
    inside = []
    for seed in range(60):
        whole = planted(33, seed, growth=-0.12, persistence=0.5, noise=0.4)
        log_odds, deviation = Cycle.fit(whole[:30], LOSSES, PRIORS).project(whole[30:].iloc[:, :2])
        inside += list(abs(logit(whole[LOSSES][30:] / 100) - log_odds) < 1.645 * deviation)
    assert np.mean(inside) == pytest.approx(0.91, abs=0.05)


@pytest.mark.parametrize("series", [LOSSES, STOCK])
@pytest.mark.parametrize("seed", range(5))
def test_a_worse_economy_never_lowers_the_rate_whatever_the_history_says(series, seed):
    random = np.random.default_rng(seed)
    history = planted(40, seed, series, growth=random.uniform(-0.3, 0.3))
    cycle = Cycle.fit(history.assign(stock_return_pct=random.normal(5, 20, 40)), series, PRIORS)
    calm = path(*random.normal(2, 3, 6), stock_return_pct=random.normal(5, 20, 6))
    worse = calm.copy()
    worse[["gdp_growth_pct", "stock_return_pct"]] -= random.exponential([2, 15], (6, 2))
    assert (cycle.project(worse)[0] >= cycle.project(calm)[0] - 1e-12).all()


def test_years_that_are_left_out_teach_nothing():
    history = planted(20)
    odd = history.assign(loss_rate_pct=history[LOSSES].mask(history["year"] == 2020, 3.0))
    fits = [Cycle.fit(rows, LOSSES, PRIORS, [2020, 2021]).belief.mean for rows in (history, odd)]
    assert fits[0] == pytest.approx(fits[1], abs=1e-3)
    assert Cycle.fit(odd, LOSSES, PRIORS).belief.mean != pytest.approx(fits[1], abs=1e-3)


def test_a_series_that_ends_early_is_carried_through_the_years_since():
    history = planted(20)
    early = history.assign(loss_rate_pct=history[LOSSES].where(history["year"] < 2023))
    through = pd.concat([history[-1:].drop(columns=LOSSES), path(-3)])
    late = Cycle.fit(early, LOSSES, PRIORS).project(path(-3))
    assert np.ravel(late) == pytest.approx(
        np.array(Cycle.fit(history[:-1], LOSSES, PRIORS).project(through))[:, 1]
    )


@pytest.mark.parametrize("years_of_history", [20, 0])
def test_a_given_path_stands_and_still_answers_a_shock(years_of_history):
    history = planted(20)
    history.loc[: 19 - years_of_history, LOSSES] = np.nan
    given = path(-1, 0, loss_rate_pct=[4.0, 2.0])
    view = outlook(history, given)
    assert view.losses(given).to_numpy() == pytest.approx(np.array([[4] * 3, [2] * 3]))
    assert (view.losses(given.assign(gdp_growth_pct=-5))["value_pct"] > [4, 2]).all()
    assert (view.losses(path(-1, 0)) is None) == (not years_of_history)


def test_pds_follow_the_changes_of_a_rate_that_counts_defaults_otherwise():
    """The panel's odds are 1 to 9 where the economy's are 1 to 99."""
    history, given = planted(10).assign(default_rate_pct=1.0), path(0, default_rate_pct=100 / 34)
    targets = [
        outlook(history, given, {2022: 0.1, 2023: 0.1}, cycle_anchor=anchor).defaults(given)
        for anchor in ("change", "level", "none")
    ]
    assert [each["value_pct"].item() for each in targets[:2]] == pytest.approx([25, 100 / 34])
    assert targets[2] is None
    assert DEFAULTS in outlook(history, given).cycles


def test_a_stock_of_bad_loans_implies_a_flow():
    """From 10, 7 stay. So 16 needs 9 more, of the 90 that were paying. A sale stops no default."""
    flows = implied_defaults(pd.Series([16.0, 2.0]), pd.Series([10.0, 10.0]), outflow=0.3)
    assert list(flows) == pytest.approx([10, 0.15 / 0.9])


def test_the_priors_recover_what_countries_have_in_common():
    slopes = np.random.default_rng(1).normal(-0.1, 0.04, 30)
    countries = pd.concat(
        planted(40, seed, STOCK, slope, 0.9, 0.1).assign(
            country=seed, stock_return_pct=np.random.default_rng(-seed % 97).normal(5, 20, 40)
        )
        for seed, slope in enumerate(slopes)
    )
    learned = learn_priors(countries).query("is_stock and not has_shares").set_index("term")
    assert list(learned.loc["growth"])[2:] == pytest.approx(
        [slopes.mean(), slopes.std()], abs=0.008
    )
    assert learned["mean"]["persistence"] == pytest.approx(0.9, abs=0.04)


def test_the_flows_equation_gives_the_stocks_first_two_years():
    stock = PRIORS.query("is_stock and not has_shares").set_index("term")[["mean", "deviation"]]
    own, flow = stock["mean"], flow_behind(stock, 0.4)["mean"]
    first = 0.4 * flow["growth"]
    second = 0.6 * first + 0.4 * (flow["persistence"] * flow["growth"] + flow["last_growth"])
    expected = (own["persistence"] + own["momentum"]) * own["growth"] + own["last_growth"]
    assert [first, second] == pytest.approx([own["growth"], expected])
