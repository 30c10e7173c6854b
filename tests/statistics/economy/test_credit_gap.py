import numpy as np
import pandas as pd
import pytest

from firmstress.economy.credit_gap import credit_gaps, one_sided_gap

RATIO = np.array([40.0, 42, 41, 47, 55, 52, 50])


def test_the_gap_matches_the_filters_normal_equations():
    curvature = np.diff(np.eye(len(RATIO)), 2, axis=0)
    trend = np.linalg.solve(np.eye(len(RATIO)) + 100 * curvature.T @ curvature, RATIO)
    assert one_sided_gap(RATIO, 100)[-1] == pytest.approx(RATIO[-1] - trend[-1])


def test_a_scenario_continues_the_history_without_changing_it():
    ratios = pd.DataFrame(
        {
            "scenario": [None] * 5 + ["bust"] * 2,
            "year": range(2000, 2007),
            "credit_to_gdp_pct": RATIO,
        }
    )
    gaps = credit_gaps(ratios, 100).to_pandas()
    assert list(gaps["credit_gap"]) == pytest.approx(one_sided_gap(RATIO, 100))
