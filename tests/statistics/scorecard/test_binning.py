import numpy as np
import pandas as pd
import pytest

from firmstress.scorecard.binning import bin_feature


def woe_of(binning, *values, **flags):
    return binning(pd.DataFrame({"value": values, **flags})).tolist()


def risky_when_high(size=2000, seed=0):
    random = np.random.default_rng(seed)
    values = random.normal(size=size)
    return values, values + random.normal(size=size) > 1


def test_evidence_and_information_match_a_hand_calculation():
    binning = bin_feature(np.repeat([1.0, 3.0], 4), np.array([1, 0, 0, 0, 1, 1, 1, 0], bool))
    assert binning.edges == [2]
    assert woe_of(binning, 1, 2, 3) == pytest.approx(np.log([3, 3, 1 / 3]))
    assert binning.information_value == pytest.approx(np.log(3))


def test_it_picks_the_best_of_the_quantile_bins_that_pandas_cuts():
    random = np.random.default_rng(0)
    values = random.normal(size=20_000)
    is_default = random.random(len(values)) < 0.5 + 0.3 * np.sin(3 * values)

    def information(bins):
        codes = pd.qcut(values, bins, labels=False)
        sound, bad = (np.bincount(codes[rows]) / rows.sum() for rows in (~is_default, is_default))
        return (sound - bad) @ np.log(sound / bad)

    best = max(range(2, 21), key=information)
    binning = bin_feature(values, is_default)
    assert len(binning.edges) + 1 == best
    assert binning.information_value == pytest.approx(information(best), rel=1e-3)


@pytest.mark.parametrize("tails", [[1], [-1], [1, -1]])
@pytest.mark.parametrize("tail_rows", [10, 50])
def test_a_mass_of_zeros_and_its_tails_get_separate_bins(tails, tail_rows):
    values = np.r_[np.zeros(950), np.arange(1, tail_rows + 1) * np.resize(tails, tail_rows)]
    binning = bin_feature(values, (values != 0) | (np.arange(len(values)) < 30))
    bins = binning.bins(pd.DataFrame({"value": values}))
    assert set(bins[values == 0]).isdisjoint(bins[values != 0])


def test_a_bin_without_defaults_keeps_its_count_and_has_finite_evidence():
    binning = bin_feature(np.repeat([0.0, 1.0], 10), np.arange(20) >= 15)
    assert binning.defaults[0] == 0
    assert binning.woe[0] == pytest.approx(np.log((10 / 15 + 0.1) / 0.1))


def test_missing_values_have_their_own_bin_within_the_twenty():
    values, is_default = risky_when_high()
    values[:200] = np.nan
    binning = bin_feature(values, is_default)
    sound, defaults = (rows[:200].sum() / rows.sum() for rows in (~is_default, is_default))
    assert woe_of(binning, np.nan) == pytest.approx([np.log(sound / defaults)])
    assert len(binning.edges) + 2 <= 20


def test_values_never_seen_take_the_outer_bins_or_no_evidence():
    binning = bin_feature(*risky_when_high())
    assert woe_of(binning, -1e300, 1e300, np.nan) == [binning.woe[0], binning.woe[-3], 0]


@pytest.mark.parametrize("value", [1.0, np.nan])
def test_a_constant_or_absent_feature_has_no_information(value):
    assert bin_feature(np.full(30, value), np.arange(30) < 10).information_value == 0


@pytest.mark.parametrize("distressed_rows", [0, 300])
def test_distress_never_looks_better_than_the_worst_value(distressed_rows):
    values, is_default = risky_when_high()
    flag = pd.Series(np.arange(len(values)) < distressed_rows, name="has_no_equity")
    binning = bin_feature(values, is_default, distress=flag)
    assert woe_of(binning, np.nan, has_no_equity=[True]) == [min(binning.woe[:-2])]


@pytest.mark.parametrize("direction", [1, -1])
def test_a_risk_direction_makes_the_evidence_monotone(direction):
    values, is_default = risky_when_high(400)
    binning = bin_feature(direction * values, is_default, risk_direction=direction)
    assert len(binning.edges) > 2
    assert (direction * np.diff(binning.woe[:-2]) < 0).all()


def test_adjacent_doubles_are_scored_in_the_bins_that_counted_them():
    values = np.repeat([np.nextafter(1, 0), 1], 10)
    binning = bin_feature(values, values == 1)
    assert binning.bins(pd.DataFrame({"value": values})).tolist() == [0] * 10 + [1] * 10
