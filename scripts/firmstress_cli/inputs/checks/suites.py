"""The expectation suites, and what running one finds."""

import json
from dataclasses import dataclass
from typing import Any, Protocol, Self

import numpy as np
import pandas as pd

from firmstress_cli.project import EXPECTATIONS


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

    @classmethod
    def of(cls, expectation: dict[str, Any], rows_checked: int, failing_rows: np.ndarray) -> Self:
        meta = expectation["meta"]
        return cls(
            name=meta["name"],
            table=meta.get("table"),
            column=expectation["kwargs"]["column"],
            description=expectation["description"],
            is_error=expectation["severity"] == "critical",
            is_about_row=meta.get("about", "row") == "row",
            detail=meta["detail"],
            remedy=meta.get("remedy", ""),
            rows_checked=rows_checked,
            failing_rows=failing_rows,
        )


class SuiteRunner(Protocol):
    def validate(self, definition: dict[str, Any], frame: pd.DataFrame) -> list[Outcome]: ...


def read_suite(table_name: str) -> dict[str, Any]:
    return json.loads((EXPECTATIONS / f"{table_name}.json").read_text(encoding="utf-8"))
