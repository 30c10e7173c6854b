"""What a section is made of. The templates lay these out."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from firmstress_cli.report.marts import Row

Spec = dict[str, Any]

# The filters that a block can follow. Its rows have columns of these names.
BY_SCENARIO, BY_YEAR, BY_MODEL = ("scenario",), ("year",), ("model",)
BY_SCENARIO_AND_YEAR = ("scenario", "year")


@dataclass(frozen=True)
class Text:
    """A paragraph, under a subheading if it has one."""

    kind: ClassVar[str] = "text"
    words: str
    heading: str = ""


@dataclass(frozen=True)
class Skipped:
    kind: ClassVar[str] = "skipped"
    reason: str


@dataclass(frozen=True)
class Bullets:
    kind: ClassVar[str] = "bullets"
    heading: str
    rows: Sequence[str]


@dataclass(frozen=True)
class Chart:
    """A Vega-Lite spec without data. The browser gives it the rows that pass the filters."""

    kind: ClassVar[str] = "chart"
    title: str
    spec: Spec
    rows: Sequence[Row]
    note: str = ""
    filters: Sequence[str] = ()
    is_wide: bool = False


@dataclass(frozen=True)
class Column:
    field: str
    heading: str
    format: Callable[[Any], str] | None = None

    def cell(self, row: Row) -> str:
        value = row[self.field]
        if value is None:
            return "n/a" if self.format else ""
        return self.format(value) if self.format else str(value)


@dataclass(frozen=True)
class Table:
    kind: ClassVar[str] = "table"
    title: str
    columns: Sequence[Column]
    rows: Sequence[Row]
    note: str = ""
    filters: Sequence[str] = ()
    is_searchable: bool = False
    is_grouped: bool = False

    @property
    def filled_columns(self) -> list[Column]:
        return [c for c in self.columns if any(row[c.field] is not None for row in self.rows)]


Block = Text | Skipped | Bullets | Chart | Table


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence[Block]

    @property
    def anchor(self) -> str:
        return self.title.lower().replace(" ", "-")

    @property
    def filled_blocks(self) -> list[Block]:
        return [block for block in self.blocks if isinstance(block, Text | Skipped) or block.rows]
