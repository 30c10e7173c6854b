"""Run a suite without Great Expectations, whose start-up would be most of a `score` or a `check`.

Every expectation sets bounds on a measure. Where data docs are written, the library runs them.
"""

from typing import Any

import numpy as np
import pandas as pd

from firmstress.arrays import floats
from firmstress_cli.inputs.checks.suites import Outcome

_BETWEEN = "expect_column_values_to_be_between"
_ARGUMENTS = {"column", "min_value", "max_value", "strict_min"}


class BoundsValidator:
    def validate(self, definition: dict[str, Any], frame: pd.DataFrame) -> list[Outcome]:
        expectations = definition["expectations"]
        if any(e["type"] != _BETWEEN or e["kwargs"].keys() - _ARGUMENTS for e in expectations):
            from firmstress_cli.inputs.checks.validator import Validator

            return Validator().validate(definition, frame)
        return [_outcome(expectation, frame) for expectation in expectations]


def _outcome(expectation: dict[str, Any], frame: pd.DataFrame) -> Outcome:
    bounds = expectation["kwargs"]
    values, lowest = floats(frame[bounds["column"]]), bounds.get("min_value", -np.inf)
    is_low = values <= lowest if bounds.get("strict_min") else values < lowest
    failing = np.flatnonzero(is_low | (values > bounds.get("max_value", np.inf)))
    return Outcome.of(expectation, int(np.count_nonzero(~np.isnan(values))), failing)
