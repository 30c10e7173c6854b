"""The one place that calls Great Expectations to validate."""

import json
from dataclasses import dataclass
from typing import Any

import great_expectations as gx
import numpy as np
import pandas as pd
from great_expectations.core import RunIdentifier
from great_expectations.data_context.types.base import (
    DataContextConfig,
    InMemoryStoreBackendDefaults,
    ProgressBarsConfig,
)
from great_expectations.data_context.types.resource_identifiers import (
    ExpectationSuiteIdentifier,
    ValidationResultIdentifier,
)

from firmstress_cli.project import EXPECTATIONS

_RESULT_FORMAT = {"result_format": "COMPLETE", "return_unexpected_index_query": False}


@dataclass(frozen=True)
class Outcome:
    """What one expectation found."""

    name: str
    # The input table that it is about, where its suite spans several.
    table: str | None
    column: str
    description: str
    is_error: bool
    # False for a measure of a whole table or file, whose message needs no line.
    is_about_row: bool
    # Templates, filled from the columns of a failing row.
    detail: str
    remedy: str
    rows_checked: int
    # Positions in the frame.
    failing_rows: np.ndarray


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
        suite = self.context.suites.add(gx.ExpectationSuite(**definition))
        whole = self._frames.add_dataframe_asset(name).add_batch_definition_whole_dataframe(name)
        results = whole.get_batch({"dataframe": frame}).validate(
            suite, result_format=_RESULT_FORMAT
        )
        outcomes = {outcome.name: outcome for outcome in map(_take_outcome, results.results)}

        results.meta["run_id"] = self._run
        key = ValidationResultIdentifier(ExpectationSuiteIdentifier(name), self._run, name)
        self.context.validation_results_store.set(key, results)
        return [outcomes[expectation.meta["name"]] for expectation in suite.expectations]


def read_suite(table_name: str) -> dict[str, Any]:
    return json.loads((EXPECTATIONS / f"{table_name}.json").read_text(encoding="utf-8"))


def _take_outcome(result: Any) -> Outcome:
    """Read a result, taking out its lists of failing rows, which the data docs do not need."""
    config = result.expectation_config
    # Great Expectations reports its own crash as a failed check, which would blame the data.
    if "unexpected_count" not in result.result:
        raise RuntimeError(f"Check {config.meta['name']} could not run: {result.exception_info}")
    counts = result.result
    counts.pop("unexpected_list", None)
    failing_rows = np.array(counts.pop("unexpected_index_list", []), dtype=np.int64)
    if len(failing_rows) != counts["unexpected_count"]:
        raise RuntimeError(f"Check {config.meta['name']} did not list all of its failing rows.")
    return Outcome(
        name=config.meta["name"],
        table=config.meta.get("table"),
        column=config.kwargs["column"],
        description=config.description,
        is_error=config.severity.value == "critical",
        is_about_row=config.meta.get("about", "row") == "row",
        detail=config.meta["detail"],
        remedy=config.meta.get("remedy", ""),
        rows_checked=counts["element_count"] - counts.get("missing_count", 0),
        failing_rows=failing_rows[:0] if result.success else failing_rows,
    )
