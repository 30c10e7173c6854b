"""What an import has to say beside its tables."""

from collections import Counter
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, NamedTuple

Table = list[dict[str, Any]]


class Place(NamedTuple):
    file: str
    line: int | None = None

    def __str__(self) -> str:
        return self.file if self.line is None else f"{self.file}, line {self.line}"


class Action(StrEnum):
    UNUSED_FILE = "unused_file"
    SET_ASIDE = "set_aside"
    # The row is in the table, and deserves a look.
    FLAGGED = "flagged"
    # A series, or a year of one, is not in the table.
    LEFT_OUT = "left_out"


class Entry(NamedTuple):
    file: str
    line: int | None
    action: Action
    reason: str
    detail: str


@dataclass
class Report:
    rows_read: int = 0
    entries: list[Entry] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)

    def set_aside(self, place: Place, reason: str, detail: str) -> None:
        self.entries.append(Entry(*place, Action.SET_ASIDE, reason, detail))

    def flag(self, place: Place, reason: str, detail: str) -> None:
        self.entries.append(Entry(*place, Action.FLAGGED, reason, detail))

    def leave_out(self, place: Place, reason: str, detail: str) -> None:
        self.entries.append(Entry(*place, Action.LEFT_OUT, reason, detail))

    def skip_file(self, file: str, reason: str, detail: str) -> None:
        self.entries.append(Entry(file, None, Action.UNUSED_FILE, reason, detail))
        self.notices.append(f"{file} is not used: {detail}.")

    def counts(self) -> Counter[tuple[Action, str]]:
        return Counter((entry.action, entry.reason) for entry in self.entries)

    def as_table(self) -> Table:
        entries = sorted(self.entries, key=lambda entry: (entry.file, entry.line or 0))
        notices = [{"action": "notice", "detail": notice} for notice in self.notices]
        return [dict.fromkeys(Entry._fields) | notice for notice in notices] + [
            entry._asdict() for entry in entries
        ]
