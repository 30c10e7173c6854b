"""The one place that calls Great Expectations to validate."""

import gc
from copy import deepcopy
from typing import Any

import great_expectations as gx
import numpy as np
import pandas as pd
from great_expectations.core import RunIdentifier
from great_expectations.data_context import set_context
from great_expectations.data_context.types.base import (
    DataContextConfig,
    InMemoryStoreBackendDefaults,
    ProgressBarsConfig,
)
from great_expectations.data_context.types.resource_identifiers import (
    ExpectationSuiteIdentifier,
    ValidationResultIdentifier,
)

from firmstress_cli.inputs.checks.suites import Outcome

_RESULT_FORMAT = {"result_format": "COMPLETE", "return_unexpected_index_query": False}


class Validator:
    """Runs suites in memory, with telemetry off, and keeps their results for the data docs."""

    def __init__(self) -> None:
        config = DataContextConfig(
            store_backend_defaults=InMemoryStoreBackendDefaults(init_temp_docs_sites=False),
            analytics_enabled=False,
            progress_bars=ProgressBarsConfig(globally=False),
        )
        self.context = gx.get_context(project_config=config, mode="ephemeral")
        self._frames = self.context.data_sources.add_pandas("inputs")
        self._run = RunIdentifier(run_name="load")

    def validate(self, definition: dict[str, Any], frame: pd.DataFrame) -> list[Outcome]:
        name = definition["name"]
        suite = self.context.suites.add(gx.ExpectationSuite(**deepcopy(definition)))
        whole = self._frames.add_dataframe_asset(name).add_batch_definition_whole_dataframe(name)
        results = whole.get_batch({"dataframe": frame}).validate(
            suite, result_format=_RESULT_FORMAT
        )
        rows = {each.expectation_config.meta["name"]: _take_rows(each) for each in results.results}

        results.meta["run_id"] = self._run
        key = ValidationResultIdentifier(ExpectationSuiteIdentifier(name), self._run, name)
        self.context.validation_results_store.set(key, results)
        return [
            Outcome.of(each, *rows[each["meta"]["name"]]) for each in definition["expectations"]
        ]

    def close(self) -> None:
        """Or the library keeps the context, and with it every row, as long as the process lasts."""
        set_context(None)
        del self.context, self._frames
        gc.collect()


def _take_rows(result: Any) -> tuple[int, np.ndarray]:
    """How many were checked, and those that fail, whose lists the data docs do not need."""
    config = result.expectation_config
    # Great Expectations reports its own crash as a failed check, which would blame the data.
    if "unexpected_count" not in result.result:
        raise RuntimeError(f"Check {config.meta['name']} could not run: {result.exception_info}")
    counts = result.result
    counts.pop("unexpected_list", None)
    failing_rows = np.array(counts.pop("unexpected_index_list", []), dtype=np.int64)
    if len(failing_rows) != counts["unexpected_count"]:
        raise RuntimeError(f"Check {config.meta['name']} did not list all of its failing rows.")
    rows_checked = counts["element_count"] - counts.get("missing_count", 0)
    return rows_checked, failing_rows[:0] if result.success else failing_rows
