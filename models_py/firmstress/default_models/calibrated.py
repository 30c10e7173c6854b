"""A fitted model with its calibration and threshold: the unit that is stored and scored."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Self

import numpy as np
import pandas as pd
from pydantic_core import to_json

from firmstress.arrays import FLAG, INTEGER, NUMBER, TEXT, Floats
from firmstress.default_models.catalogue import model_class
from firmstress.default_models.interface import DefaultModel
from firmstress.fitting.calibration import Calibration

STORED_COLUMNS = {
    "model": TEXT,
    "implementation": TEXT,
    "reason": TEXT,
    "notes": TEXT,
    "score_threshold": NUMBER,
    "pd_threshold": NUMBER,
    "calibration": TEXT,
    "parameters": TEXT,
    "record": TEXT,
}
PREDICTION_COLUMNS = {
    "model": TEXT,
    "firm_id": TEXT,
    "year": INTEGER,
    "score": NUMBER,
    "pd": NUMBER,
    "is_at_risk": FLAG,
}


@dataclass(frozen=True)
class CalibratedModel:
    model: DefaultModel
    calibration: Calibration
    score_threshold: float
    record: dict[str, Any] = field(
        default_factory=dict
    )  # How it was fitted; scoring needs none of it.

    @property
    def pd_threshold(self) -> float:
        return float(self.calibration(np.array([self.score_threshold]))[0])

    def predict(self, rows: pd.DataFrame) -> pd.DataFrame:
        score = self.model.score(rows)
        return rows.assign(
            score=score, pd=self.calibration(score), is_at_risk=score >= self.score_threshold
        )

    def log_odds(self, rows: pd.DataFrame) -> Floats:
        return self.calibration.log_odds(self.model.score(rows))

    def log_odds_by_status(self, rows: pd.DataFrame) -> list[Floats]:
        return [self.calibration.log_odds(scores) for scores in self.model.scores_by_status(rows)]

    def to_row(self) -> dict[str, Any]:
        return {
            "notes": "; ".join(self.model.notes) or None,
            "score_threshold": self.score_threshold,
            "pd_threshold": self.pd_threshold,
            "calibration": self.calibration.model_dump_json(),
            "parameters": self.model.model_dump_json(),
            "record": to_json(self.record | self.model.tables(), inf_nan_mode="null").decode(),
        }

    @classmethod
    def from_row(cls, row: Mapping[Any, Any]) -> Self:
        return cls(
            model_class(row["implementation"]).model_validate_json(row["parameters"]),
            Calibration.model_validate_json(row["calibration"]),
            row["score_threshold"],
        )


def load_models(stored: pd.DataFrame) -> dict[str, CalibratedModel]:
    """The models that were fitted, by name."""
    fitted = stored.dropna(subset="parameters").sort_values("model")
    return {row["model"]: CalibratedModel.from_row(row) for row in fitted.to_dict("records")}
