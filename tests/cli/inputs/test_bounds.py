"""The quick way of running a suite, against Great Expectations."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from firmstress_cli.inputs.checks.bounds import BoundsValidator
from firmstress_cli.inputs.checks.suites import read_suite
from firmstress_cli.inputs.checks.validator import Validator
from firmstress_cli.project import EXPECTATIONS


@pytest.mark.parametrize("name", sorted(path.stem for path in EXPECTATIONS.glob("*.json")))
def test_the_same_rows_fail_on_and_around_every_bound(name):
    suite, random = read_suite(name), np.random.default_rng(0)
    columns = {}
    for bounds in (each["kwargs"] for each in suite["expectations"]):
        edges = [bounds[key] for key in ("min_value", "max_value") if key in bounds]
        near = [edge + step for edge in edges for step in (-1e-6, 0, 1e-6)]
        columns[bounds["column"]] = random.choice([*near, np.nan, np.inf, -np.inf], 60)

    def outcomes(validator):
        found = validator.validate(suite, pd.DataFrame(columns))
        return [replace(each, failing_rows=list(each.failing_rows)) for each in found]

    assert outcomes(BoundsValidator()) == outcomes(Validator())
