"""The bankruptcy data set of Lombardo, Pellegrino and others, whose accounts are X1 to X18."""

from collections.abc import Callable
from datetime import date

from firmstress.errors import InputError
from firmstress_cli.importers.reading import OpenSheet, Reader, Row
from firmstress_cli.importers.report import Report, Table
from firmstress_cli.inputs.cells.text import fold
from firmstress_cli.inputs.tables import Kind
from firmstress_cli.inputs.wording import listed, quoted

_LAST_PUBLISHED_YEAR = 2018

_KEYS = {"company_name": Kind.ID, "status_label": Kind.TEXT, "year": Kind.YEAR}
_KINDS = _KEYS | {f"X{number}": Kind.AMOUNT for number in range(1, 19)}
_NAMES = {fold(name): name for name in _KINDS} | {"fyear": "year"}
_ACCOUNTS = {
    "total_assets": "X10",
    "total_liabilities": "X17",
    "long_term_debt": "X11",
    "sales": "X9",
    "operating_profit": "X12",
    "net_profit": "X6",
    "receivables": "X7",
    "inventory": "X5",
    "current_assets": "X1",
    "current_liabilities": "X14",
    "ebitda": "X4",
    "retained_earnings": "X15",
    "market_value": "X8",
}

# Each check has its columns, and the amount by which a row breaks it.
_IDENTITIES: dict[str, tuple[tuple[str, ...], Callable[..., float]]] = {
    "EBITDA less depreciation is EBIT": (("X4", "X3", "X12"), lambda a, b, c: abs(a - b - c)),
    "sales less their cost is gross profit": (("X9", "X2", "X13"), lambda a, b, c: abs(a - b - c)),
    "revenue less expenses is EBITDA": (("X16", "X18", "X4"), lambda a, b, c: abs(a - b - c)),
    "inventory is within current assets": (("X5", "X1"), lambda a, b: a - b),
    "receivables are within current assets": (("X7", "X1"), lambda a, b: a - b),
    "current assets are within total assets": (("X1", "X10"), lambda a, b: a - b),
    "current liabilities are within liabilities": (("X14", "X17"), lambda a, b: a - b),
    "long-term debt is within liabilities": (("X11", "X17"), lambda a, b: a - b),
}
_ROUNDING = 0.02
_MOST_BROKEN_SHARE = 0.05
_RIGHT_FILE = (
    "Use american_bankruptcy.csv, whose header is company_name, status_label, year, X1 to X18."
)


def import_us_bankruptcy(reader: Reader) -> dict[str, Table]:
    report = reader.report
    rows = [row for sheet in reader.sheets(_is_heading) for row in _read_sheet(sheet, report)]
    if not rows:
        raise InputError(f"No file has statements of the US bankruptcy data set.\n{_RIGHT_FILE}")
    firms = _by_firm(rows, report)
    financials = [
        {"firm_id": firm, "year": row.values["year"]}
        | {account: row.values[column] for account, column in _ACCOUNTS.items()}
        for firm, history in firms.items()
        for row in history
    ]
    report.notices += [
        "A bankruptcy or exit is dated 1 July of the year after the firm's last statement. "
        "The source has years only.",
        "The source has no sector, cash, short-term debt, financial costs or taxes.",
    ]
    return {"financials": financials, "events": _events(firms, report)}


def _is_heading(heading: str) -> bool:
    return fold(heading) in _NAMES


def _read_sheet(sheet: OpenSheet, report: Report) -> list[Row]:
    columns = sheet.match(lambda heading: _NAMES.get(fold(heading)))
    if not columns.keys() - {"year"}:
        report.skip_file(sheet.name, "other_table", "it has none of the columns X1 to X18")
        return []
    if absent := [name for name in _KINDS if name not in columns]:
        raise InputError(f"{sheet.name} has no column {listed(absent)}.\n{_RIGHT_FILE}")
    rows = sheet.rows(columns, _KINDS)
    for row in rows:
        _check_row(row)
    _check_identities(rows, report)
    return rows


def _check_row(row: Row) -> None:
    """A bad row stops the import, since leaving it out could move its firm's event."""
    if row.problem:
        raise row.error(row.problem, "Correct the row, or download the file again.")
    for key in _KEYS:
        if row.values[key] is None:
            raise row.error(f"{key} has no value", "Fill it in, or download the file again.")
    status = row.values["status_label"]
    if status.lower() not in ("alive", "failed"):
        raise row.error(f"status_label is {quoted(status)}", "Write alive or failed.")


def _check_identities(rows: list[Row], report: Report) -> None:
    """The headings say nothing of the accounts, so the sums must show that they are in order."""
    for identity, (columns, excess) in _IDENTITIES.items():
        amounts = [(row, [row.values[column] for column in columns]) for row in rows]
        known = [(row, values) for row, values in amounts if None not in values]
        broken = [row for row, values in known if excess(*values) > _ROUNDING]
        check = f'"{identity}" ({", ".join(columns)})'
        if rows and not known:
            raise rows[0].error(f"no row has the amounts to check {check}", _RIGHT_FILE)
        if len(broken) > _MOST_BROKEN_SHARE * len(known):
            raise broken[0].error(
                f"{check} fails here and in {len(broken):,} of {len(known):,} rows. The X columns "
                "are in another order, as in the variant with fyear, or have lost decimal points",
                _RIGHT_FILE,
            )
        for row in broken:
            report.flag(row.place, "identity_fails", check)


def _by_firm(rows: list[Row], report: Report) -> dict[str, list[Row]]:
    firms: dict[str, dict[int, Row]] = {}
    for row in rows:
        firm, year = row.values["company_name"], row.values["year"]
        first = firms.setdefault(firm, {}).setdefault(year, row)
        if first.values != row.values:
            raise row.error(f"{firm} in {year} differs from {first.place}", "Keep one of the two.")
        if first is not row:
            report.set_aside(row.place, "exact_repeat", f"the same as {first.place}")
    # By length first, so that C_2 comes before C_10.
    in_order = sorted(firms, key=lambda firm: (len(firm), firm))
    return {firm: [firms[firm][year] for year in sorted(firms[firm])] for firm in in_order}


def _events(firms: dict[str, list[Row]], report: Report) -> Table:
    """status_label means "failed in the end", so it dates nothing but a firm's last year."""
    end = max(history[-1].values["year"] for history in firms.values())
    events = []
    for firm, history in firms.items():
        last = history[-1]
        year, has_failed = last.values["year"], _has_failed(last)
        if not has_failed and (failed := next(filter(_has_failed, history), None)):
            raise last.error(f"{firm} is alive, but failed on {failed.place}", "Correct one label.")
        if has_failed and year == end < _LAST_PUBLISHED_YEAR:
            detail = f"the files end in {end}, and {firm} may have failed in any later year"
            report.flag(last.place, "failure_not_dated", detail)
        elif has_failed or year < end:
            kind = "default" if has_failed else "exit"
            events.append({"firm_id": firm, "event_date": date(year + 1, 7, 1), "event_type": kind})
    return events


def _has_failed(row: Row) -> bool:
    return row.values["status_label"].lower() == "failed"
