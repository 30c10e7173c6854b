"""Bring a sheet of statements, in whichever layout, to one row for each firm and year."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from firmstress_cli.inputs.files.sheet import Sheet
from firmstress_cli.inputs.headings import Headings
from firmstress_cli.inputs.layouts.currencies import is_currency, require_one_currency
from firmstress_cli.inputs.layouts.dated_heading import DatedHeading
from firmstress_cli.inputs.layouts.long import accounts_as_columns, is_part_of_layout
from firmstress_cli.inputs.layouts.wide import split_years


@dataclass(frozen=True)
class Layouts:
    headings: Headings

    def is_heading(self, heading: str) -> bool:
        if self.headings.is_known(heading) or is_part_of_layout(heading) or is_currency(heading):
            return True
        dated = DatedHeading.of(heading)
        return dated is not None and (not dated.account or self.headings.is_known(dated.account))

    def is_plain(self, header: Sequence[str]) -> bool:
        """Any table is, unless its accounts come with years or in rows."""
        columns = set(map(self.headings.stands_for, header))
        if "total_assets" in columns and columns & {"year", "statement_date"}:
            return True
        kept = filter(self.is_heading, header)
        return not any(DatedHeading.of(h) or is_part_of_layout(h) for h in kept)

    def reshape(self, connection: DuckDBPyConnection, sheet: Sheet) -> Iterator[Sheet]:
        """Each sheet's rows can be queried until the iteration moves on."""
        header = [column.heading for column in sheet.columns]
        is_plain, has_year = self.is_plain(header), "year" in map(self.headings.stands_for, header)
        parts = [sheet] if is_plain or has_year else split_years(connection, sheet, self.headings)
        for part in parts:
            whole = part if is_plain else accounts_as_columns(connection, part, self.headings)
            require_one_currency(connection, whole, self.headings)
            yield whole
