"""The tables that compare choices: features, numbers of variables, transitions and methods."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import pandas as pd

from firmstress.default_models.interface import Tables
from firmstress.errors import CannotFitError
from firmstress.fitting.metrics import signed_ranks
from firmstress.fitting.training import Training
from firmstress.scorecard.evidence import rank_features
from firmstress.scorecard.method import METHODS, subsample
from firmstress.scorecard.selection import Curve, Selection, auc_curve, estimation_evidence, plateau

_RANKING_DRAWS = {"quick": 5, "full": 50}


@dataclass(frozen=True)
class Comparison:
    training: Training
    test: pd.DataFrame
    has_regimes: bool


def compare(comparison: Comparison, method: str) -> Tables:
    """A model that the method cannot fit has no rows."""
    training, test = comparison.training, comparison.test
    tables: Tables = {"rankings": information_values(training, method), "curves": []}
    with suppress(CannotFitError):
        selection = Selection.of(training, METHODS[method])
        evidence = estimation_evidence(training, METHODS[method])
        features = [binning.feature for binning in evidence.binnings]
        can_test = test["is_default"].nunique() == 2

        def add_curve(model: str, validation: Curve, held_out: Curve) -> None:
            tables["curves"] += [
                {
                    "model": model,
                    "variables": count,
                    "added_feature": features[count - 1] if count <= len(features) else None,
                    "validation_auc": validation.get(count),
                    "test_auc": held_out.get(count),
                    "is_selected": count == min(plateau(validation), len(features)),
                }
                for count in sorted(validation | held_out)
            ]

        plain = auc_curve(evidence, test) if can_test else {}
        add_curve("woe_logit", selection.logit_curve, plain)
        if comparison.has_regimes:
            smooth = auc_curve(evidence, test, selection.transition) if can_test else {}
            add_curve("woe_str", selection.transition_curve, smooth)
            tables["signed_ranks"] = signed_rank_test(smooth, plain)
            tables["transitions"] = [
                transition.model_dump(exclude={"variable"})
                | {"feature": transition.variable.name, "validation_auc": auc}
                | {"is_selected": transition is selection.transition}
                for auc, transition in selection.candidates
            ]
    return {name: [row | {"method": method} for row in rows] for name, rows in tables.items()}


def information_values(training: Training, method: str) -> list[dict]:
    """Each feature's value and rank in each subsample. Draw 0 is the one that models fit on."""
    recipe = METHODS[method]
    return [
        {
            "draw": draw,
            "feature": binning.feature,
            "rank": rank,
            "bins": int(np.count_nonzero(np.add(binning.defaults, binning.sound))),
            "information_value": binning.information_value,
        }
        for draw in range(_RANKING_DRAWS[training.settings.effort])
        for rank, binning in enumerate(
            rank_features(
                subsample(training, recipe.sound_per_default, draw), training.catalogue, recipe
            ),
            start=1,
        )
    ]


def signed_rank_test(smooth: Curve, plain: Curve) -> list[dict]:
    """Wilcoxon's two-sided test on the models' AUCs, paired by number of variables."""
    gaps = np.array([smooth[count] - plain[count] for count in smooth if count in plain])
    if not gaps.any():
        return []
    statistic, p_value = signed_ranks(gaps)
    return [
        {
            "pairs": len(gaps),
            "transition_wins": int((gaps > 0).sum()),
            "mean_auc_gain": float(gaps.mean()),
            "statistic": statistic,
            "p_value": p_value,
        }
    ]
