"""A firm with two paths, whose PDs can be worked by hand."""

import numpy as np
import pandas as pd
import pytest
from scipy.special import logit

from firmstress.simulation.draws import Draws
from firmstress.stress.default_probability import StressedModel
from firmstress.stress.overlay import Effect, Overlay
from firmstress.stress.path_risk import PathRisk


class GivenChance:
    pd_threshold = 0.3

    def log_odds(self, rows):
        return logit(rows["chance"].to_numpy())


def follow(survival):
    stressed = StressedModel("m", GivenChance(), Overlay())
    risk = PathRisk(stressed, Draws(np.arange(1), np.array([2])), np.array([200.0, 200.0]))
    statements = {"survival": np.array(survival), "financial_debt": np.array([100.0, 300.0])}
    years = (
        pd.DataFrame({"chance": chance, "was_in_default": False, "is_default_final": True})
        for chance in ([0.1], [0.1, 0.5], [0.1, 0.5])
    )
    return pd.concat(pd.DataFrame(risk.year(rows, statements)) for rows in years)


def test_a_path_counts_by_its_chance_of_having_survived():
    third = (0.81 * 0.1 + 0.45 * 0.5) / (0.81 + 0.45)
    years = follow(survival=[1.0, 1.0])
    assert list(years["pd"]) == pytest.approx([0.1, 0.3, third])
    assert list(years["cumulative_pd"]) == pytest.approx([0.1, 0.37, 1 - (0.729 + 0.225) / 2])


def test_a_default_is_not_counted_twice_among_the_exits():
    assert list(follow(survival=[0.8, 0.8])["expected_firms"]) == pytest.approx([1, 0.8, 0.625])


def test_a_years_pd_weighs_the_debt_at_its_start():
    assert list(follow(survival=[1.0, 1.0])["expected_defaulted_debt"][:2]) == pytest.approx(
        [20, 72]
    )


def test_debt_at_risk_is_that_of_the_paths_at_risk():
    second = follow(survival=[1.0, 1.0]).iloc[1]
    assert second["expected_debt_at_risk"] / second["expected_debt"] == pytest.approx(0.75)
    assert second["expected_defaulted_debt"] / second["expected_debt"] == pytest.approx(0.4)


def test_a_sector_shock_moves_its_own_years_pd_as_that_much_less_growth_would():
    overlay = Overlay(effects=[Effect(variable="gdp_growth_pct", mean=2, slope=-0.05)])
    stressed = StressedModel("m", GivenChance(), overlay)
    risk = PathRisk(stressed, Draws(np.arange(2), np.array([1, 1])), np.ones(2))
    rows = {"chance": [0.1, 0.1], "was_in_default": False, "is_default_final": True}
    closing = {name: np.ones(2) for name in ("survival", "financial_debt")}
    closing["sector_growth_pct"] = np.array([0.0, -40.0])
    chance = risk.year(pd.DataFrame(rows).assign(gdp_growth_pct=2.0), closing)["pd"]
    assert logit(chance) - logit(0.1) == pytest.approx([0, 2])
