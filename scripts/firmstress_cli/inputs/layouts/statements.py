"""Bring a sheet of statements, in whichever layout, to one row for each firm and year."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from firmstress_cli.inputs.files.sheet import Sheet
from firmstress_cli.inputs.headings import Headings
from firmstress_cli.inputs.layouts.long import AMOUNT, accounts_as_columns, is_part_of_layout
from firmstress_cli.inputs.layouts.wide import DatedHeading, split_years

_KEYS = ("firm_id", "year", "statement_date")


@dataclass(frozen=True)
class Layouts:
    headings: Headings

    def is_heading(self, heading: str) -> bool:
        if self.headings.is_known(heading) or is_part_of_layout(heading):
            return True
        dated = DatedHeading.of(heading)
        return dated is not None and (not dated.account or self.headings.is_known(dated.account))

    def is_plain(self, header: Sequence[str]) -> bool:
        """Any table is, unless its accounts come with years or in rows."""
        if "total_assets" in map(self.headings.stands_for, header):
            return True
        return not any(self.is_heading(h) and not self.headings.is_known(h) for h in header)

    def reshape(self, connection: DuckDBPyConnection, sheet: Sheet) -> Iterator[Sheet]:
        """Each sheet's rows can be queried until the iteration moves on."""
        is_known, stands_for = self.headings.is_known, self.headings.stands_for
        columns = {stands_for(column.heading) for column in sheet.columns}
        if self.is_plain(sheet.header):
            yield sheet
            return
        for part in (
            [sheet] if "year" in columns else split_years(connection, sheet, is_known, AMOUNT)
        ):
            keys = [column for column in part.columns if stands_for(column.heading) in _KEYS]
            yield accounts_as_columns(connection, part, keys, is_known)
