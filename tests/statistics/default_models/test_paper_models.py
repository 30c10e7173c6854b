import numpy as np
import pytest

from firmstress.default_models.altman import AltmanZ
from firmstress.default_models.boosting import SELECTED, PaperBoosting
from firmstress.default_models.forest import RandomForest
from firmstress.default_models.logit import Logit1, Logit2, Logit3
from firmstress.default_models.monotone_boosting import MonotoneBoosting
from firmstress.default_models.penalised_logit import Lasso, Ridge
from tests.support import FEATURES, labelled_rows, settings, training

TRAINING = training(labelled_rows(firms=250))
NEW_ROWS = labelled_rows(firms=25, seed=1)


@pytest.mark.parametrize(
    ("model", "points", "selected"),
    [
        (Lasso, 11 + 4 + 1000, {"lambda": 0.00001}),
        (Ridge, 11 + 4 + 1000 + 198, {"lambda": 0.684}),
        (RandomForest, 3, {"min_node_size": 10}),
        (PaperBoosting, 72, SELECTED),
    ],
)
def test_full_effort_searches_table_4(model, points, selected):
    grid = model.grid(settings(effort="full"))
    assert len(grid) == points and selected in grid
    assert all(point in grid for point in model.grid(settings()))


def test_the_logits_add_19_squares_and_171_interactions():
    sizes = [len(model.fit(TRAINING, {}).index.terms) for model in (Logit1, Logit2, Logit3)]
    assert sizes == [1 + 19 + 1 + 2, 23 + 19, 42 + 171]


def test_no_penalty_gives_logit_3():
    plain = Logit3.fit(TRAINING, {}).score(NEW_ROWS)
    assert Lasso.fit(TRAINING, {"lambda": 0}).score(NEW_ROWS) == pytest.approx(plain, abs=2e-3)


def test_sharing_trees_between_gammas_changes_no_score():
    points = [SELECTED | {"max_depth": 2, "gamma": gamma} for gamma in (0, 0.005, 20)]
    shared = list(PaperBoosting.grid_scores(TRAINING, points, NEW_ROWS))
    assert shared[0] is shared[1] and (shared[1] != shared[2]).any()
    for point, scores in zip(points, shared, strict=True):
        assert (scores == PaperBoosting.fit(TRAINING, point).score(NEW_ROWS)).all()


def test_a_forests_grid_scores_are_those_of_the_stored_forest():
    point = {"min_node_size": 10}
    (scores,) = RandomForest.grid_scores(TRAINING, [point], NEW_ROWS)
    assert scores == pytest.approx(RandomForest.fit(TRAINING, point).score(NEW_ROWS), abs=1e-6)


def test_a_worse_ratio_never_lowers_the_monotone_models_score():
    model = MonotoneBoosting.fit(TRAINING, {})
    directions = FEATURES.query("risk_direction != 0").set_index("feature")["risk_direction"]
    assert list(directions[["leverage", "roa", "interest_cover"]]) == [1, -1, -1]
    for name, direction in directions.items():
        scores = [
            model.score(NEW_ROWS.assign(**{name: direction * value})) for value in (-9, -1, 0, 1, 9)
        ]
        assert (np.diff(scores, axis=0) >= 0).all(), name
    for flag in ("has_no_equity", "has_no_sales", "has_no_assets", "was_in_default"):
        assert (model.score(NEW_ROWS.assign(**{flag: True})) >= model.score(NEW_ROWS)).all()


def test_altmans_z_matches_a_calculation_by_hand():
    firm = NEW_ROWS.head(1).assign(
        working_capital_to_assets=0.1,
        retained_earnings_to_assets=0.2,
        operating_roa=0.1,
        market_to_liabilities=1.5,
        equity_to_liabilities=0.5,
        sales_to_assets=1.2,
    )
    private = training(TRAINING.rows.assign(market_to_liabilities=np.nan))
    assert AltmanZ.fit(TRAINING, {}).score(firm) == pytest.approx([-2.83])
    assert AltmanZ.fit(private, {}).score(firm) == pytest.approx([-1.9594])
