"""Imputation, transformation, sector rates and size classes."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from sklearn.preprocessing import PowerTransformer

from firmstress.released.aggregates import size_classes
from firmstress.underwriting.preparation import Sample, means_to_date
from firmstress.underwriting.segments import SectorRates
from firmstress.underwriting.yeo_johnson import best_power, yeo_johnson
from firmstress_cli import project
from tests.support import labelled_rows, training

ROWS = labelled_rows(firms=100)
SKEWED = np.random.default_rng(0).lognormal(size=20_000) - 1


@pytest.mark.parametrize("power", [-1.5, 0, 0.7, 2, 3])
def test_the_transformation_matches_scipy(power):
    assert np.allclose(yeo_johnson(SKEWED, power), stats.yeojohnson(SKEWED, power))


def test_the_power_from_order_statistics_is_close_to_scipys_from_every_row():
    assert best_power(SKEWED) == pytest.approx(stats.yeojohnson_normmax(SKEWED), abs=0.02)


def test_a_ratio_is_prepared_as_scikit_learn_would_after_clipping():
    values = SKEWED[: len(ROWS)]
    clipped = np.clip(values, *np.quantile(values, [0.01, 0.99]))[:, None]
    sample = Sample.of(training(ROWS.assign(roe=values)), ["roe"])
    assert np.allclose(sample.matrix, PowerTransformer().fit_transform(clipped), atol=1e-4)


def test_a_mean_to_date_uses_no_later_year():
    values = np.array([np.nan, 1, np.nan, 5, np.nan, 600])
    years = np.array([2009, 2010, 2010, 2012, 2012, 2013])
    np.testing.assert_array_equal(means_to_date(values, years), [np.nan, 1, 1, 3, 3, 202])


def test_a_training_gap_takes_the_mean_so_far_and_a_scored_one_the_mean_of_all_years():
    rows = ROWS.assign(roe=ROWS["year"] - 2010.0)
    rows.loc[:7, "roe"] = np.nan  # The first firm, in each of the years 1 to 8.
    sample = Sample.of(training(rows), ["roe"])
    roe = sample.preparation.features["roe"]
    assert sample.matrix[:8, 0] == pytest.approx(roe.standardised(np.arange(2, 10) / 2))
    assert roe.imputed(rows.head(1)) == pytest.approx([4.5])


def test_a_new_firm_has_no_growth_but_one_that_skipped_a_year_has_the_mean():
    rows = ROWS.assign(asset_growth_rate=ROWS["asset_growth_rate"] + 3)
    growth = Sample.of(training(rows), ["asset_growth_rate"]).preparation.features
    firms = pd.DataFrame({"asset_growth_rate": np.nan, "years_in_panel": [1.0, 4.0]})
    assert growth["asset_growth_rate"].imputed(firms) == pytest.approx([0, 3], abs=0.1)


def test_sectors_share_their_groups_rate_and_a_small_or_unseen_one_takes_the_pooled_rate():
    cases = {"mining": (10, 100), "manufacturing": (30, 100), "commerce": (5, 100), "own": (0, 60)}
    rows = pd.DataFrame(
        {"sector": sector, "is_default": firm < defaults}
        for sector, (defaults, firms) in cases.items()
        for firm in range(firms)
    )
    scored = pd.DataFrame({"sector": ["mining", "agriculture", "commerce", "own", "unseen"]})
    assert SectorRates.learn(rows).imputed(scored) == pytest.approx([0.2, 0.2, 0.05, 0.125, 0.125])


def test_size_classes_are_cut_on_the_training_rows():
    known = pd.DataFrame({"log_assets": np.log(np.arange(1, 102))})
    rows = pd.DataFrame({"log_assets": np.log([np.nan, 25, 27, 62, 92, 1e9])})
    classes = size_classes(rows, known, pd.read_csv(project.SEEDS / "size_classes.csv"))
    assert list(classes["segment"]) == ["micro", "micro", "small", "medium", "large", "large"]
    assert list(classes["from_assets"][2:5]) == pytest.approx([26, 61, 91])
