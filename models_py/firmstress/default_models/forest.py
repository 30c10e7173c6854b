"""The paper's random forest."""

from collections.abc import Iterator
from typing import Self

import numpy as np
import pandas as pd
from sklearn.tree import DecisionTreeClassifier

from firmstress.arrays import Floats
from firmstress.default_models.interface import Hyperparameters
from firmstress.default_models.paper_model import PaperModel
from firmstress.fitting.forest import Forest, cut_back, grow_trees
from firmstress.fitting.training import Training
from firmstress.settings import Settings

TREES = {"quick": 40, "full": 200}
NODE_SIZES = {"quick": [10], "full": [15, 10, 5]}
_QUICK_ROWS_PER_TREE = 10_000


class RandomForest(PaperModel):
    points_per_task = len(NODE_SIZES["full"])

    forest: Forest

    @classmethod
    def grid(cls, settings: Settings) -> list[Hyperparameters]:
        return [{"min_node_size": size} for size in NODE_SIZES[settings.effort]]

    @classmethod
    def fit(cls, training: Training, point: Hyperparameters) -> Self:
        features = training.balanced.features
        forest = Forest.store(_grow(training, point["min_node_size"]))
        return cls(features=features, forest=forest, notes=features.ratios.notes)

    def score(self, rows: pd.DataFrame) -> Floats:
        return _share(self.forest.total_votes(self.features.matrix(rows)), len(self.forest.trees))

    @classmethod
    def grid_scores(
        cls, training: Training, points: list[Hyperparameters], rows: pd.DataFrame
    ) -> Iterator[Floats]:
        """One forest serves every node size: a larger size only stops the same trees earlier."""
        sizes = [point["min_node_size"] for point in points]
        matrix = training.balanced.features.matrix(rows).astype(np.float32)
        votes = np.zeros((len(sizes), len(rows)))
        for tree in _grow(training, min(sizes)):
            leaves = tree.apply(matrix)
            votes += [cut_back(tree, size)[leaves] for size in sizes]
        return iter(_share(votes, TREES[training.settings.effort]))


def _grow(training: Training, min_node_size: int) -> Iterator[DecisionTreeClassifier]:
    sample, settings = training.balanced, training.settings
    is_capped = settings.effort == "quick" and len(sample.matrix) > _QUICK_ROWS_PER_TREE
    return grow_trees(
        sample.matrix,
        sample.is_default,
        trees=TREES[settings.effort],
        seed=settings.seed,
        max_features="sqrt",
        min_samples_split=min_node_size,
        max_samples=_QUICK_ROWS_PER_TREE if is_capped else None,
    )


def _share(votes: Floats, trees: int) -> Floats:
    """Half a vote each way keeps a unanimous forest's log-odds finite."""
    return (votes + 0.5) / (trees + 1)
