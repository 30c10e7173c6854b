"""Give the reference scorecard the level that the user assumes, and store it like any model."""

import pandas as pd
import pyarrow as pa
import scipy
from scipy.special import expit, logit

from firmstress.arrays import TEXT, to_arrow
from firmstress.default_models.calibrated import STORED_COLUMNS, CalibratedModel
from firmstress.default_models.reference import ReferenceScorecard
from firmstress.fitting.calibration import Calibration
from firmstress.settings import Settings
from firmstress.stress.overlay import Overlay
from firmstress.stress.response import assumed_response

NAME = "reference_scorecard"
# With no labels to tune a threshold on, a firm is at risk at this many times the usual odds.
_AT_RISK_ODDS = 3


def anchored_reference(
    card: pd.DataFrame, features: pd.DataFrame, history: pd.DataFrame, settings: Settings
) -> pa.Table:
    """One row, whose mean PD over `features` is `default_rate`. None without those."""
    columns = STORED_COLUMNS | {"overlay": TEXT}
    if (rate := settings.default_rate) is None or features.empty:
        return to_arrow([], **columns)
    model = ReferenceScorecard.from_table(card)
    model.notes = [
        f"ranking borrowed from listed US firms; level assumed at {100 * rate:g}% a year"
    ]
    log_odds = logit(model.score(features.sort_values(["firm_id", "year"])))
    intercept = scipy.optimize.brentq(lambda level: expit(log_odds + level).mean() - rate, -40, 40)
    calibration = Calibration(is_probability=True, centre=0, spread=1, intercept=intercept)
    at_risk = _AT_RISK_ODDS * rate / (1 + (_AT_RISK_ODDS - 1) * rate)
    anchored = CalibratedModel(model, calibration, float(expit(logit(at_risk) - intercept)))
    overlay = assumed_response(history.sort_values("year")) if settings.macro_overlay else Overlay()
    row = anchored.to_row() | {
        "model": NAME,
        "implementation": "reference.ReferenceScorecard",
        "overlay": overlay.model_dump_json(),
    }
    return to_arrow([pd.DataFrame([row], columns=list(columns))], **columns)
