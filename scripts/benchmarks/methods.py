"""Our fast paths against the libraries that they stand in for, on the same arrays."""

import tracemalloc

import numpy as np
import xgboost as xgb
from scipy.special import expit
from statsmodels.genmod.families import Binomial, links
from statsmodels.genmod.generalized_linear_model import GLM

from benchmarks.workbench import Workbench, print_ratio, timed
from firmstress.arrays import Floats, floats
from firmstress.bottom_up.factors import Factors
from firmstress.bottom_up.intensity import fit_intensity
from firmstress.default_models.monotone_boosting import MonotoneBoosting
from firmstress.default_models.penalised_logit import Lasso, Ridge, standardise
from firmstress.fitting.expansion import expand
from firmstress.fitting.least_squares import least_squares, least_squares_in_blocks
from firmstress.fitting.logistic import fit_logit
from firmstress.fitting.penalty_path import penalty_path
from firmstress.fitting.smote import balance
from firmstress.fitting.training import Training
from firmstress.scorecard.binning import bin_feature
from firmstress.validation.search import fold_of

_GRID_STRIDE = 10


def compare_all(bench: Workbench) -> None:
    training, _ = fold_of(bench.study, bench.study.holdout, 0)
    print(f"One fold: {len(training.rows):,} rows, {len(training.balanced.matrix):,} after SMOTE.")
    for compare in (_smote, _penalty_paths, _logit, _binning, _intensity, _trees, _least_squares):
        compare(bench, training)


def smote_inputs(training: Training) -> dict[str, np.ndarray]:
    features = training.balanced.features
    return {
        "numbers": features.ratios.standardised(training.rows),
        "categories": features.categories(training.rows),
        "is_default": training.is_default,
    }


def logit_3_design(training: Training) -> Floats:
    design = expand(
        training.balanced.matrix, training.balanced.features, "interactions", np.float32
    )
    standardise(design)
    return design


def _smote(bench: Workbench, training: Training) -> None:
    inputs = smote_inputs(training)
    numbers, categories, is_default = inputs.values()
    ours, _ = timed(lambda: balance(numbers, categories, is_default, 5, 0, "fast"))
    theirs, _ = timed(lambda: balance(numbers, categories, is_default, 5, 0, "library"))
    print_ratio("SMOTE-NC", ours, "imbalanced-learn", theirs)


def _penalty_paths(bench: Workbench, training: Training) -> None:
    for model in (Lasso, Ridge):
        _penalty_path(bench, training, model)


def _penalty_path(bench: Workbench, training: Training, model: type[Lasso]) -> None:
    design, outcome = logit_3_design(training), training.balanced.is_default
    penalties = np.array(model.penalties["full"][:-1][::-_GRID_STRIDE][::-1])
    ours, path = timed(lambda: penalty_path(design, outcome, penalties, model.kind))
    objectives = _objectives(design, outcome, path, penalties, model.kind)
    inputs = {
        "design": design[:, 1:],
        "outcome": outcome,
        "penalties": penalties,
        "is_lasso": model is Lasso,
    }
    # glum's default tolerance can stop short of the minimum, and then a tighter one is tried too.
    for tolerance in (1e-4, 1e-6):
        theirs = bench.peer("glum", tolerance=tolerance, **inputs)
        gap = objectives - _objectives(
            design, outcome, np.array(theirs["path"]), penalties, model.kind
        )
        what = f"{model.kind} path, every tenth of the paper's penalties ({len(penalties)})"
        remark = f"Our objectives less its: {gap.min():.1e} to {gap.max():.1e}."
        print_ratio(what, ours, f"glum at {tolerance:g}", theirs["seconds"], remark)
        if np.abs(gap).max() <= 1e-6:
            break


def _objectives(
    design: Floats, outcome: np.ndarray, path: Floats, penalties: Floats, kind: str
) -> Floats:
    index = design.astype(np.float64) @ path.T
    loss = (np.logaddexp(0, index) - outcome[:, None] * index).mean(axis=0)
    return loss + penalties * (np.abs(path) if kind == "lasso" else path**2 / 2)[:, 1:].sum(axis=1)


def _logit(bench: Workbench, training: Training) -> None:
    matrix, outcome = (
        logit_3_design(training)[:, 1:].astype(np.float64),
        training.balanced.is_default,
    )
    ours, index = timed(lambda: fit_logit(matrix, outcome, list(map(str, range(matrix.shape[1])))))
    theirs = bench.peer("logit", matrix=matrix, outcome=outcome)
    gap = np.abs(index.slopes - theirs["slopes"]).max()
    print_ratio(
        "Logit 3 with errors",
        ours,
        "statsmodels",
        theirs["seconds"],
        f"Slopes differ by {gap:.1e} at most.",
    )


def _binning(bench: Workbench, training: Training) -> None:
    ratios = floats(training.rows[training.balanced.features.ratios.names]).T.copy()
    ours, binnings = timed(lambda: [bin_feature(ratio, training.is_default) for ratio in ratios])
    theirs = bench.peer("binning", ratios=ratios, is_default=training.is_default)
    information = np.mean([binning.information_value for binning in binnings])
    remark = f"Mean IV {information:.4f} against {np.mean(theirs['information']):.4f}."
    print_ratio(
        f"WoE binning of {len(ratios)} ratios", ours, "optbinning", theirs["seconds"], remark
    )


def _intensity(bench: Workbench, training: Training) -> None:
    factors = Factors.learn(training)
    matrix, is_default = factors.matrix(training.rows), training.is_default
    ours, index = timed(lambda: fit_intensity(matrix, is_default, factors.terms))
    is_kept = [term.std_error is not None for term in index.terms]
    design = np.column_stack([np.ones(len(matrix)), matrix])[:, is_kept]
    theirs, _ = timed(lambda: GLM(is_default, design, Binomial(links.CLogLog())).fit().bse)
    print_ratio("Default intensity with errors", ours, "statsmodels, without a prior", theirs)


def _trees(bench: Workbench, training: Training) -> None:
    trees = MonotoneBoosting.fit(training, {}).trees
    shape = len(training.rows), trees.booster.num_features()
    matrix = np.random.default_rng(0).normal(size=shape).astype(np.float32)
    ours, values = timed(lambda: trees.contributions(matrix, list(map(str, range(shape[1])))))
    theirs, expected = timed(
        lambda: trees.booster.predict(xgb.DMatrix(matrix, nthread=1), pred_contribs=True)
    )
    remark = f"Values differ by {np.abs(floats(values) - expected[:, :-1]).max():.1e} at most."
    print_ratio("Shapley values of the monotone trees", ours, "XGBoost", theirs, remark)

    trees.probability(matrix[:1])  # Its tables are made once for a whole run.
    ours, chances = timed(lambda: trees.probability(matrix))
    theirs, margins = timed(lambda: trees.booster.inplace_predict(matrix, predict_type="margin"))
    remark = f"PDs differ by {np.abs(chances - expit(margins.astype(float))).max():.1e} at most."
    print_ratio("Scores of the monotone trees", ours, "XGBoost", theirs, remark)


def _least_squares(bench: Workbench, training: Training) -> None:
    """On random numbers, in the shape of a regression of the fold's firm-years."""
    random = np.random.default_rng(0)
    design = random.normal(size=(len(training.rows), 40))
    design[:, 0] = 1
    outcome = design[:, 1] + random.normal(size=len(design))
    blocks = [slice(start, start + 10_000) for start in range(0, len(design), 10_000)]
    tracemalloc.start()
    ours = least_squares_in_blocks(lambda rows: design[rows], outcome, blocks, design.T @ design)
    our_peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.reset_peak()
    theirs = least_squares(design, outcome)
    their_peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    print(
        f"Least squares in blocks: {our_peak / 1e6:.0f} MB, statsmodels {their_peak / 1e6:.0f} MB. "
        f"Slopes differ by {np.abs(ours.estimate - theirs.estimate).max():.1e} at most."
    )
