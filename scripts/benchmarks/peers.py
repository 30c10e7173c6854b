"""The other libraries' side of each comparison. This runs in their own environment.

Each function imports its library and returns the work to time.
"""

import json
import sys
import time
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

Array = np.ndarray
Work = Callable[[], Any]


def smote(numbers: Array, categories: Array, is_default: Array) -> Work:
    from imblearn.over_sampling import SMOTENC

    rows = np.column_stack([numbers, categories])
    sampler = SMOTENC(list(range(numbers.shape[1], rows.shape[1])), random_state=0)
    return lambda: sampler.fit_resample(rows, is_default)


def glum(
    design: Array, outcome: Array, penalties: Array, is_lasso: Array, tolerance: Array
) -> Work:
    from glum import GeneralizedLinearRegressor

    matrix = np.asfortranarray(design, dtype=np.float64)
    model = GeneralizedLinearRegressor(
        family="binomial",
        l1_ratio=float(is_lasso),
        alpha=list(penalties),
        alpha_search=True,
        gradient_tol=float(tolerance),
    )

    def work() -> dict[str, Any]:
        model.fit(matrix, outcome.astype(float))
        return {"path": np.column_stack([model.intercept_path_, model.coef_path_]).tolist()}

    return work


def logit(matrix: Array, outcome: Array) -> Work:
    from statsmodels.api import Logit, add_constant

    return lambda: {
        "slopes": Logit(outcome, add_constant(matrix)).fit(disp=False).params[1:].tolist()
    }


def binning(ratios: Array, is_default: Array) -> Work:
    from optbinning import OptimalBinning

    def information(ratio: Array) -> float:
        table = OptimalBinning().fit(ratio, is_default.astype(int)).binning_table
        table.build()
        return float(table.iv)

    return lambda: {"information": [information(ratio) for ratio in ratios]}


def penalised(design: Array, outcome: Array, penalties: Array, is_lasso: Array) -> Work:
    from sklearn.linear_model import LogisticRegression

    options = {"l1_ratio": 1, "solver": "saga"} if is_lasso else {"solver": "newton-cholesky"}
    return lambda: [
        LogisticRegression(C=1 / (len(design) * penalty), **options).fit(design, outcome)
        for penalty in penalties
    ]


def forest(matrix: Array, outcome: Array, trees: Array) -> Work:
    from sklearn.ensemble import RandomForestClassifier

    return lambda: RandomForestClassifier(int(trees), min_samples_split=10, n_jobs=-1).fit(
        matrix, outcome
    )


def boosting(matrix: Array, outcome: Array, points: Array) -> Work:
    from xgboost import XGBClassifier

    fixed = {"n_estimators": 200, "colsample_bytree": 0.9, "subsample": 0.8}
    return lambda: [
        XGBClassifier(
            max_depth=int(depth), learning_rate=eta, min_child_weight=weight, gamma=gamma, **fixed
        ).fit(matrix, outcome)
        for depth, eta, weight, gamma in points
    ]


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    prepared = globals()[sys.argv[1]](**np.load(sys.argv[2]))
    started = time.perf_counter()
    result = prepared()
    seconds = time.perf_counter() - started
    print(json.dumps({"seconds": seconds} | (result if isinstance(result, dict) else {})))
