"""Boosted trees, stored in XGBoost's own JSON format."""

from functools import cached_property
from typing import Any, Self

import numpy as np
import xgboost as xgb
from pydantic import BaseModel
from scipy.special import expit

from firmstress.arrays import Flags, Floats


def binned(matrix: Floats, is_default: Flags) -> xgb.QuantileDMatrix:
    return xgb.QuantileDMatrix(matrix, label=is_default, nthread=1)


def boost(data: xgb.DMatrix, parameters: dict[str, Any], rounds: int, seed: int) -> xgb.Booster:
    common = {"objective": "binary:logistic", "tree_method": "hist", "nthread": 1, "seed": seed}
    return xgb.train(common | parameters, data, rounds)


class BoostedTrees(BaseModel):
    booster_json: str

    @classmethod
    def store(cls, booster: xgb.Booster) -> Self:
        return cls(booster_json=booster.save_raw("json").decode())

    @cached_property
    def booster(self) -> xgb.Booster:
        return xgb.Booster({"nthread": 1}, model_file=bytearray(self.booster_json.encode()))

    def probability(self, matrix: Floats) -> Floats:
        log_odds = self.booster.inplace_predict(matrix, predict_type="margin")
        return expit(np.asarray(log_odds, dtype=np.float64))
