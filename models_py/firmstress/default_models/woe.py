"""Scorecards on weights of evidence: a plain logit, and a smooth transition between two."""

from dataclasses import replace
from threading import Lock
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

_selecting = Lock()


class WoeLogit(DefaultModel):
    has_regimes: ClassVar[bool] = False

    method: str
    card: Scorecard

    @classmethod
    def fit(cls, training: Training, point: Hyperparameters) -> Self:
        method = point.get("method", training.settings.woe_method)
        selection = _selection(training, method)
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


def _selection(training: Training, method: str) -> Selection:
    """Both scorecards start from the same one, often at the same time."""
    with _selecting:
        if (key := f"{method} selection") not in training.shared:
            # On a copy, or the rows would hold a reference to themselves and outlive their use.
            training.shared[key] = Selection.of(replace(training), METHODS[method])
        return training.shared[key]
