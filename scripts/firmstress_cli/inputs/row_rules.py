"""What makes a row unusable."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

from firmstress_cli.inputs.cells.arrears import bounds_sql
from firmstress_cli.inputs.cells.values import COMPLAINTS
from firmstress_cli.inputs.files.sheet import Column
from firmstress_cli.inputs.sql import first_of, literal, matches
from firmstress_cli.inputs.tables import FINANCIALS, MACRO, InputTable, Kind


class Reason(StrEnum):
    NOT_DATA = "not_a_data_row"
    WRONG_CELL_COUNT = "wrong_cell_count"
    UNREADABLE_VALUE = "unreadable_value"
    RANGE_STRADDLES_DEFAULT = "range_straddles_default"
    MISSING_VALUE = "missing_value"
    NEGATIVE_ASSETS = "negative_assets"
    EXACT_REPEAT = "exact_repeat"
    REPLACED = "replaced"


# Setting these rows aside loses nothing, so they never stop a run.
HARMLESS = (Reason.NOT_DATA, Reason.EXACT_REPEAT, Reason.REPLACED)

REMEDIES = {
    Reason.WRONG_CELL_COUNT: (
        "Give the row one cell for each heading, and quote any cell that holds the delimiter."
    ),
    Reason.UNREADABLE_VALUE: "Correct the cell, or leave it empty if the value is unknown.",
    Reason.RANGE_STRADDLES_DEFAULT: (
        "Give the days, or set default_days_past_due to the first day of one of the ranges."
    ),
    Reason.MISSING_VALUE: "Fill in the value or remove the row.",
    Reason.NEGATIVE_ASSETS: "Correct the amount or remove the row.",
}

TOTAL = r"(?i)(?:grand |sub)?total(?:es| general)?:?"
_NOTE = r"(?is)(?:sources?|fuentes?|notes?|notas?)\b.*|[#*]+ .*|\pL[\pL ]*: .*|\(\d+ (?:row|fila).*"


@dataclass(frozen=True)
class Rule:
    """SQL over a sheet's cells and their values, which go by the table's column names.

    `read_<name>` is the value as it was written, before any stand-in is blanked or unit changed.
    """

    reason: Reason
    is_broken: str
    detail: str


def row_rules(table: InputTable, columns: Mapping[str, Column], default_days: int) -> list[Rule]:
    """The rules in order. A row is recorded under the first that it breaks."""
    rules = [
        _footer_rule(table, columns),
        _repeated_header_rule(columns),
        Rule(Reason.WRONG_CELL_COUNT, "fault is not null", "fault"),
    ]
    rules += [
        rule
        for name, rule in unreadable_cells(table, columns).items()
        if table.is_required(name) or not table.can_spare_rows
    ]
    if (days := columns.get("days_past_due")) and days.text:
        is_below = f"days_past_due < {default_days} and not {matches(days.text, '[0-9]+')}"
        is_broken = f"if({is_below}, {bounds_sql(days.text)[1]} >= {default_days}, false)"
        detail = f"""'days_past_due is "' || {days.text} || '", on both sides of {default_days}'"""
        rules.append(Rule(Reason.RANGE_STRADDLES_DEFAULT, is_broken, detail))
    return rules + _content_rules(table)


def unreadable_cells(table: InputTable, columns: Mapping[str, Column]) -> dict[str, Rule]:
    return {
        name: Rule(
            Reason.UNREADABLE_VALUE,
            f"read_{name} is null and {column.is_filled}",
            f"""'{name} is "' || left({column.shown}, 60) || '", {complaint}'""",
        )
        for name, column in columns.items()
        if (complaint := COMPLAINTS.get(table.columns[name]))
    }


def _content_rules(table: InputTable) -> list[Rule]:
    if table is FINANCIALS:
        return [
            *map(_needs, ("firm_id", "year", "total_assets")),
            Rule(Reason.NEGATIVE_ASSETS, "total_assets < 0", "'total_assets is ' || total_assets"),
            _needs("total_liabilities", "equity"),
            _needs("net_profit"),
            Rule(
                Reason.MISSING_VALUE,
                "operating_profit is null and (sales is null or operating_costs is null)",
                "'operating_profit has no value, and sales and operating_costs do not give one'",
            ),
        ]
    if table.name == MACRO.name:
        # Series start in different years. The suite asks for the years that are needed.
        return [_needs("year")]
    return [_needs(*group) for group in table.required]


def _needs(*names: str) -> Rule:
    detail = f"{' and '.join(names)} {'has' if len(names) == 1 else 'have'} no value"
    return Rule(Reason.MISSING_VALUE, _all_null(names), literal(detail))


def _all_null(names: Sequence[str]) -> str:
    return " and ".join(f"{name} is null" for name in names) or "true"


def _footer_rule(table: InputTable, columns: Mapping[str, Column]) -> Rule:
    """A total, or a note alone on its row. A firm called Total has a year or a date."""
    times = [name for name in columns if table.columns[name] in (Kind.YEAR, Kind.DATE)]
    label = first_of(*(column.text for column in columns.values())) + "::varchar"
    filled = " + ".join(f"{column.is_filled}::integer" for column in columns.values())
    is_footer = f"{matches(label, TOTAL)} or {filled} = if({matches(label, _NOTE)}, 1, 0)"
    return Rule(
        Reason.NOT_DATA,
        f"case when {_all_null(times)} then {is_footer} end",
        f"""coalesce('a note or total: "' || left({label}, 60) || '"', 'no value in any column')""",
    )


def _repeated_header_rule(columns: Mapping[str, Column]) -> Rule:
    tests = [f"{c.text or 'null'} = {literal(c.heading)}" for c in list(columns.values())[:2]]
    return Rule(Reason.NOT_DATA, " and ".join(tests), "'the header, repeated'")
