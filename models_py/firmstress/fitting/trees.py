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
from firmstress.fitting.shapley import MAX_SPLITS, ShapleyTable, Tree, splits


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
        column_input, inputs = pd.factorize(pd.Index([name.partition(":")[0] for name in names]))
        if self._shapley_table:
            values = self._shapley_table(matrix)
        else:
            values = self.booster.predict(xgb.DMatrix(matrix, nthread=1), pred_contribs=True)
        totals = [
            values[:, np.flatnonzero(column_input == index)].sum(axis=1, dtype=float)
            for index in range(len(inputs))
        ]
        return pd.DataFrame(dict(zip(inputs, totals, strict=True)))

    def least_gain(self) -> float:
        gains = (tree["loss_changes"][node] for tree in self._trees() for node in splits(tree))
        return min(gains, default=np.inf)

    @cached_property
    def _shapley_table(self) -> ShapleyTable | None:
        trees = self._trees()
        is_shallow = all(len(splits(tree)) <= MAX_SPLITS for tree in trees)
        return ShapleyTable.of(trees, self.booster.num_features()) if is_shallow else None

    def _trees(self) -> list[Tree]:
        return json.loads(self.booster_json)["learner"]["gradient_booster"]["model"]["trees"]


def labelled(matrix: Floats, is_default: Flags) -> xgb.DMatrix:
    """A QuantileDMatrix would give the same trees, and takes half as long again to bin."""
    return xgb.DMatrix(np.ascontiguousarray(matrix), label=is_default, nthread=1)


def boost(data: xgb.DMatrix, parameters: dict[str, Any], rounds: int, seed: int) -> BoostedTrees:
    common = {"objective": "binary:logistic", "tree_method": "hist", "nthread": 1, "seed": seed}
    return BoostedTrees(
        booster_json=xgb.train(common | parameters, data, rounds).save_raw("json").decode()
    )
