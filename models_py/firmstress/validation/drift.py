"""How far the latest statements, and their PDs, are from those at the time of the fit."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa
from scipy.special import chdtri

from firmstress.arrays import FLAG, NUMBER, TEXT, Floats, floats, to_arrow
from firmstress.default_models.calibrated import load_models
from firmstress.validation.stability import stability_index

# The usual reading of the population stability index: beyond this, a population has shifted.
_SHIFTED = 0.25
_BINS, _FALSE_ALARMS = 11, 0.001
# Every firm is a year older each year, which says nothing of the firms.
_BY_THE_CALENDAR = "years_in_panel"
_MEASURES = [
    f"{measure}_{when}"
    for measure in ("mean", "median", "share_missing")
    for when in ("at_fit", "now")
]
_COLUMNS = {
    "kind": TEXT,
    "variable": TEXT,
    "is_used_by_champion": FLAG,
    "psi": NUMBER,
    "is_shifted": FLAG,
    **dict.fromkeys(_MEASURES, NUMBER),
}


def measure_drift(
    then: pd.DataFrame,
    now: pd.DataFrame,
    catalogue: pd.DataFrame,
    stored: pd.DataFrame,
    champion: pd.DataFrame,
) -> pa.Table:
    """`then` and `now` have each firm's features. Both are scored by the same stored models."""
    rows = _drifts(then, now, catalogue, stored, set(champion["model"]))
    return to_arrow([pd.DataFrame(rows)] if len(then) and len(now) else [], **_COLUMNS)


def _drifts(
    then: pd.DataFrame,
    now: pd.DataFrame,
    catalogue: pd.DataFrame,
    stored: pd.DataFrame,
    champions: set[str],
) -> Iterator[dict[str, object]]:
    then, now = then.sort_values("firm_id"), now.sort_values("firm_id")
    used: set[str] = set()
    for name, model in load_models(stored).items():
        used.update(model.model.inputs if name in champions else ())
        keys = {"kind": "pd", "variable": name, "is_used_by_champion": name in champions}
        yield keys | compare(*(floats(model.predict(firms)["pd"]) for firms in (then, now)))

    # The economy is the same for all firms of a year, so it has no distribution to compare.
    of_firms = catalogue.loc[catalogue["family"] != "economy", "feature"]
    for name in (*of_firms, "was_in_default"):
        earlier, later = floats(then[name]), floats(now[name])
        if name != _BY_THE_CALENDAR and not (np.isnan(earlier).all() and np.isnan(later).all()):
            keys = {"kind": "feature", "variable": name, "is_used_by_champion": name in used}
            yield keys | compare(earlier, later)


def compare(earlier: Floats, later: Floats) -> dict[str, object]:
    """A shift must also be more than two samples of one population would show by chance.

    Between those, the index is about chi-squared times the sum of one over each sample's size.
    """
    psi = stability_index(np.sort(earlier), later)
    by_chance = chdtri(_BINS - 1, _FALSE_ALARMS) * (1 / len(earlier) + 1 / len(later))
    result: dict[str, object] = {"psi": psi, "is_shifted": psi > max(_SHIFTED, by_chance)}
    for when, values in (("at_fit", pd.Series(earlier)), ("now", pd.Series(later))):
        known = values.dropna()
        result |= {
            f"mean_{when}": known.mean(),
            f"median_{when}": known.median(),
            f"share_missing_{when}": values.isna().mean(),
        }
    return result
