"""Scorecards on weights of evidence: a plain logit, and a smooth transition between two."""

from typing import ClassVar, Self

import pandas as pd
from scipy.special import expit

from firmstress.arrays import Floats
from firmstress.default_models.interface import DefaultModel, Hyperparameters
from firmstress.fitting.training import Training
from firmstress.scorecard.card import Scorecard
from firmstress.scorecard.method import METHODS
from firmstress.scorecard.selection import (
    TRANSITION_CANDIDATES,
    Selection,
    estimation_evidence,
    plateau,
)


class WoeLogit(DefaultModel):
    has_regimes: ClassVar[bool] = False

    method: str
    card: Scorecard

    @classmethod
    def fit(cls, training: Training, point: Hyperparameters) -> Self:
        method = point.get("method", training.settings.woe_method)
        selection = Selection.of(training, METHODS[method])
        curve, variable, notes = selection.logit_curve, None, []
        if cls.has_regimes:
            curve, variable = selection.transition_curve, selection.transition.variable
            usable = [transition.variable.name for _, transition in selection.candidates]
            if unusable := [name for name in TRANSITION_CANDIDATES if name not in usable]:
                notes.append(f"not usable as the transition variable: {', '.join(unusable)}")
        evidence = estimation_evidence(training, METHODS[method], plateau(curve))
        card = evidence.card(len(evidence.binnings), variable)
        notes += card.transition.notes if card.transition else []
        return cls(
            method=method, card=card, notes=evidence.logits[-1].notes + notes + evidence.notes
        )

    @property
    def inputs(self) -> list[str]:
        return self.card.inputs

    def score(self, rows: pd.DataFrame) -> Floats:
        return expit(self.card.index(rows))


class WoeStr(WoeLogit):
    has_regimes = True
