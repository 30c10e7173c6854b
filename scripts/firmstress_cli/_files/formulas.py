"""Say when a CSV holds text that a spreadsheet would run as a formula. No cell is altered."""

import logging
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from firmstress_cli import progress

if TYPE_CHECKING:  # Slow to import, and `firmstress sql` has no use for it.
    import pandas as pd

AS_TEXT = "Import the file as text instead of opening it."
AS_WORKBOOK = "For a spreadsheet, write a workbook with --to FILE.xlsx, in which text stays text."

# A sign alone, or before a number, is harmless.
_FORMULA = re.compile(r"\s*(?![+-][\d.,\s]*(?:[eE][+-]?\d+)?%?\Z)[=+\-@]")
_SHOWN_CHARACTERS = 40


@dataclass
class Formulas:
    count: int = 0
    first: str = ""

    def watching(self, rows: Iterable[Sequence[Any]]) -> Iterator[Sequence[Any]]:
        for row in rows:
            self.look_at(row)
            yield row

    def look_at(self, cells: Iterable[Any]) -> None:
        for cell in cells:
            if isinstance(cell, str) and _FORMULA.match(cell):
                self.count += 1
                self.first = self.first or cell

    def tell(self, place: object, remedy: str = AS_TEXT) -> None:
        if self.count:
            cells = "1 cell" if self.count == 1 else f"{self.count:,} cells"
            progress.say(
                f"Notice: {place} has {cells} that a spreadsheet would take for a formula, "
                f"such as {self.first[:_SHOWN_CHARACTERS]!r}. {remedy}",
                "formula_cells",
                logging.WARNING,
                cells=self.count,
            )


def tell_of_formulas(table: "pd.DataFrame", place: object, remedy: str = AS_TEXT) -> None:
    formulas = Formulas()
    for name, values in table.select_dtypes(exclude=["number", "bool"]).items():
        formulas.look_at([name, *values])
    formulas.tell(place, remedy)
