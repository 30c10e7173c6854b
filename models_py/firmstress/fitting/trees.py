"""Boosted trees, stored in XGBoost's own JSON format."""

import json
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import xgboost as xgb
from pydantic import BaseModel
from scipy.special import expit

from firmstress.arrays import Flags, Floats


class BoostedTrees(BaseModel):
    booster_json: str

    @cached_property
    def booster(self) -> xgb.Booster:
        booster = xgb.Booster(model_file=bytearray(self.booster_json.encode()))
        booster.set_param("nthread", 1)
        return booster

    def probability(self, matrix: Floats) -> Floats:
        log_odds = self.booster.inplace_predict(matrix, predict_type="margin")
        return expit(np.asarray(log_odds, dtype=np.float64))

    def contributions(self, matrix: Floats, names: list[str]) -> pd.DataFrame:
        """Exact Shapley values in log-odds. The columns `sector:...` count as one input."""
        values = self.booster.predict(xgb.DMatrix(matrix, nthread=1), pred_contribs=True)[:, :-1]
        column_input, inputs = pd.factorize(pd.Index([name.partition(":")[0] for name in names]))
        totals = [
            values[:, column_input == index].sum(axis=1, dtype=float)
            for index in range(len(inputs))
        ]
        return pd.DataFrame(dict(zip(inputs, totals, strict=True)))

    def least_gain(self) -> float:
        trees = json.loads(self.booster_json)["learner"]["gradient_booster"]["model"]["trees"]
        gains = (
            gain
            for tree in trees
            for gain, left in zip(tree["loss_changes"], tree["left_children"], strict=True)
            if left >= 0
        )
        return min(gains, default=np.inf)


def binned(matrix: Floats, is_default: Flags, bins: int = 256) -> xgb.QuantileDMatrix:
    return xgb.QuantileDMatrix(matrix, label=is_default, max_bin=bins, nthread=1)


def boost(data: xgb.DMatrix, parameters: dict[str, Any], rounds: int, seed: int) -> BoostedTrees:
    common = {"objective": "binary:logistic", "tree_method": "hist", "nthread": 1, "seed": seed}
    return BoostedTrees(
        booster_json=xgb.train(common | parameters, data, rounds).save_raw("json").decode()
    )
