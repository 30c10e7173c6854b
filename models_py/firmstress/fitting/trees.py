"""Boosted trees, stored in XGBoost's own JSON format."""

import json
from functools import cached_property
from types import ModuleType
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from pydantic import BaseModel
from scipy.special import expit

from firmstress.arrays import Flags, Floats
from firmstress.errors import InputError
from firmstress.fitting.shallow_trees import ShallowTrees
from firmstress.fitting.shapley import MAX_SPLITS, ShapleyTable, Tree, splits

if TYPE_CHECKING:  # Slow to import, and stored shallow trees are scored without it.
    import xgboost as xgb

_MOST_CELLS_COPIED = 50_000_000


class BoostedTrees(BaseModel):
    booster_json: str

    @cached_property
    def booster(self) -> "xgb.Booster":
        booster = _xgboost().Booster(model_file=bytearray(self.booster_json.encode()))
        booster.set_param("nthread", 1)
        return booster

    def probability(self, matrix: Floats) -> Floats:
        if self._shallow_trees:
            log_odds = self._shallow_trees(matrix)
        else:
            log_odds = self.booster.inplace_predict(matrix, predict_type="margin")
        return expit(np.asarray(log_odds, dtype=np.float64))

    def probabilities_either_way(self, matrix: Floats, flag: int) -> tuple[Floats, Floats]:
        """Were column `flag` 0 in every row, and were it 1."""
        if self._shallow_trees:
            without, with_it = expit(self._shallow_trees.either_way(matrix, flag).T.astype(float))
            return without, with_it
        is_flag = np.arange(matrix.shape[1]) == flag
        without, with_it = (self.probability(np.where(is_flag, value, matrix)) for value in (0, 1))
        return without, with_it

    def contributions(self, matrix: Floats, names: list[str]) -> pd.DataFrame:
        """Exact Shapley values in log-odds. The columns `sector:...` count as one input."""
        column_input, inputs = pd.factorize(pd.Index([name.partition(":")[0] for name in names]))
        if self._shapley_table:
            values = self._shapley_table(matrix)
        else:
            values = self.booster.predict(_xgboost().DMatrix(matrix, nthread=1), pred_contribs=True)
        totals = [
            values[:, np.flatnonzero(column_input == index)].sum(axis=1, dtype=float)
            for index in range(len(inputs))
        ]
        return pd.DataFrame(dict(zip(inputs, totals, strict=True)))

    def least_gain(self) -> float:
        gains = (tree["loss_changes"][node] for tree in self._trees() for node in splits(tree))
        return min(gains, default=np.inf)

    @cached_property
    def _shallow_trees(self) -> ShallowTrees | None:
        trees, facts = self._if_shallow()
        return ShallowTrees.of(trees, float(facts["base_score"].strip("[]"))) if trees else None

    @cached_property
    def _shapley_table(self) -> ShapleyTable | None:
        trees, facts = self._if_shallow()
        return ShapleyTable.of(trees, int(facts["num_feature"])) if trees else None

    def _if_shallow(self) -> tuple[list[Tree], dict[str, str]]:
        """The trees, or none if any is deep, and what XGBoost stores about them all."""
        learner = json.loads(self.booster_json)["learner"]
        trees = learner["gradient_booster"]["model"]["trees"]
        is_shallow = all(len(splits(tree)) <= MAX_SPLITS for tree in trees)
        is_logistic = learner["objective"]["name"] == "binary:logistic"
        return trees if is_shallow and is_logistic else [], learner["learner_model_param"]

    def _trees(self) -> list[Tree]:
        return json.loads(self.booster_json)["learner"]["gradient_booster"]["model"]["trees"]


def labelled(matrix: Floats, is_default: Flags, bins: int | None = None) -> "xgb.DMatrix":
    """Given the fit's `bins`, a large matrix is binned at once, and never copied.

    That gives the same trees in a fraction of the memory, but takes half as long again to bin.
    """
    if bins and matrix.size > _MOST_CELLS_COPIED:
        return _xgboost().QuantileDMatrix(matrix, label=is_default, max_bin=bins, nthread=1)
    return _xgboost().DMatrix(np.ascontiguousarray(matrix), label=is_default, nthread=1)


def boost(data: "xgb.DMatrix", parameters: dict[str, Any], rounds: int, seed: int) -> BoostedTrees:
    common = {"objective": "binary:logistic", "tree_method": "hist", "nthread": 1, "seed": seed}
    return BoostedTrees(
        booster_json=_xgboost().train(common | parameters, data, rounds).save_raw("json").decode()
    )


def _xgboost() -> ModuleType:
    try:
        import xgboost
    except ValueError as error:  # Its own error, when the system lacks a library that it needs.
        raise InputError(
            "XGBoost cannot start, as it finds no OpenMP. On macOS, run `brew install libomp`. "
            "Or leave the boosted models out of `models`."
        ) from error
    return xgboost
