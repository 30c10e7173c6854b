"""Read each export's rows as balance sheets or income statements."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import date
from pathlib import PurePath
from typing import NamedTuple

from firmstress.errors import InputError
from firmstress_cli.importers.reading import OpenSheet, Reader, Row
from firmstress_cli.importers.report import Place, Report
from firmstress_cli.importers.siis import headings
from firmstress_cli.inputs.cells.text import fold
from firmstress_cli.inputs.wording import listed, quoted

BALANCE, INCOME = "balance sheet", "income statement"

_ACCOUNTS = {BALANCE: headings.BALANCE_SHEET, INCOME: headings.INCOME_STATEMENT}
# A form needs one line of each group.
_REQUIRED = {
    BALANCE: (
        ("total_assets",),
        ("total_liabilities", "equity"),
        ("short_term_debt", "current_loans", "undivided_debt"),
        ("long_term_debt", "noncurrent_loans", "undivided_debt"),
    ),
    INCOME: (("sales",), ("operating_profit",), ("net_profit",)),
}
_FILING_REQUIRED = (("nit",), ("cut_off",), ("period",))
_LOANS = {
    "short_term_debt": ("current_loans", "current_part_of_loans"),
    "long_term_debt": ("noncurrent_loans",),
}
_SCOPES = {"individual": "individual", "separad": "separate", "consolidad": "consolidated"}
# The check digit after the hyphen is no part of the number.
_NIT = re.compile(r"(\d{1,3}(?:[., ]\d{3})+|\d+)(?:[.,]0{1,2})?(?: ?- ?\d)?")
_PERIOD_AS_YEAR = re.compile(r"(?:31(?:dic|12))?(\d{4})(?:(?:dic|12)31)?")


class Filing(NamedTuple):
    """One column of a firm's filing, which has a balance sheet and an income statement."""

    nit: str
    cut_off: date
    is_comparative: bool
    scope: str
    is_pymes: bool

    @property
    def year(self) -> int:
        return self.cut_off.year - self.is_comparative

    @property
    def is_december(self) -> bool:
        return (self.cut_off.month, self.cut_off.day) == (12, 31)

    def __str__(self) -> str:
        period = "comparative" if self.is_comparative else "current period"
        return f"NIT {self.nit}, {period} of the {self.scope} filing at {self.cut_off}"


@dataclass(frozen=True)
class Statement:
    place: Place
    form: str
    filing: Filing
    firm_name: str | None
    sector: str | None
    accounts: dict[str, float | None]


class _UnusableRowError(Exception):
    pass


def read_statements(reader: Reader) -> Iterator[Statement]:
    for sheet in reader.sheets(lambda heading: headings.name_of(heading) is not None):
        yield from _read_sheet(sheet, reader.report)


def _read_sheet(sheet: OpenSheet, report: Report) -> Iterator[Statement]:
    present = {name for heading in sheet.headings if (name := headings.name_of(heading))}
    title = sheet.first_text(lambda heading: headings.name_of(heading) == "form")
    form = _form(title, present)
    if form is None:
        what = quoted(title) if title else "it"
        report.skip_file(sheet.name, "other_form", f"{what} is no {BALANCE} or {INCOME} of SIIS")
        return
    _check_columns(sheet.name, form, present, report)

    wanted = {*headings.FILING_KINDS, *_ACCOUNTS[form], *headings.OTHER_DEBT}
    columns = sheet.match(lambda h: name if (name := headings.name_of(h)) in wanted else None)
    for row in sheet.rows(columns, headings.KINDS):
        try:
            filing = _filing(row)
        except _UnusableRowError as error:
            report.set_aside(row.place, "unreadable_row", str(error))
            continue
        accounts = {name: row.values.get(name) for name in _ACCOUNTS[form]}
        if form == BALANCE:
            accounts |= _debt(row)
        name, sector = row.values.get("firm_name"), row.values.get("sector")
        yield Statement(row.place, form, filing, name, sector, accounts)


def _form(title: str | None, present: Collection[str]) -> str | None:
    """Cash flows and notes repeat some lines, so the form's title decides where there is one."""
    if title is None:
        if "nit" not in present:
            return None
        return BALANCE if "total_assets" in present else INCOME if "sales" in present else None
    words = fold(title)
    if "nota" in words:
        return None
    if "situacionfinanciera" in words:
        return BALANCE
    is_income = "resultadodelperiodo" in words or ("resultado" in words and "sales" in present)
    return INCOME if is_income else None


def _check_columns(file: str, form: str, present: set[str], report: Report) -> None:
    for group in _FILING_REQUIRED + _REQUIRED[form]:
        if not present.intersection(group):
            spellings = " or ".join(map(quoted, headings.SPELLINGS[group[0]]))
            raise InputError(
                f"{file} is a SIIS {form} with no column for {group[0]}.\n"
                f"Give that column the heading {spellings}."
            )
    if "undivided_debt" in present and "long_term_debt" not in present:
        report.notices.append(f"{file} does not split debt by term, so all of it is long-term.")
    if absent := [name for name in _ACCOUNTS[form] if name not in present | _LOANS.keys()]:
        report.notices.append(f"{file} has no column for {listed(absent)}.")


def _debt(row: Row) -> dict[str, float | None]:
    """The Pymes loan lines are parts of Otros pasivos financieros, and count only without it."""
    debt = {name: row.values.get(name) for name in _LOANS}
    undivided = row.values.get("undivided_debt")
    if undivided is not None and set(debt.values()) == {None}:
        return debt | {"long_term_debt": undivided}
    for name, lines in _LOANS.items():
        loans = [row.values[line] for line in lines if row.values.get(line) is not None]
        if debt[name] is None and loans:
            debt[name] = sum(loans)
    return debt


def _filing(row: Row) -> Filing:
    if row.problem:
        raise _UnusableRowError(row.problem)
    for (name,) in _FILING_REQUIRED:
        if row.values[name] is None:
            raise _UnusableRowError(f"{headings.SPELLINGS[name][0]} has no value")
    if not (nit := _NIT.fullmatch(row.values["nit"])):
        raise _UnusableRowError(f"NIT is {quoted(row.values['nit'])}, not a tax number")
    cut_off, entry_point = row.values["cut_off"], _entry_point(row)
    return Filing(
        nit=re.sub(r"\D", "", nit[1]),
        cut_off=cut_off,
        is_comparative=_is_comparative(row.values["period"], cut_off),
        scope=_scope(entry_point),
        is_pymes="pyme" in fold(entry_point),
    )


def _is_comparative(period: str, cut_off: date) -> bool:
    words = fold(period).removeprefix("periodo")
    if year := _PERIOD_AS_YEAR.fullmatch(words):
        words = {0: "actual", 1: "anterior"}.get(cut_off.year - int(year[1]), words)
    if words not in ("actual", "anterior"):
        raise _UnusableRowError(f"Periodo is {quoted(period)}, not the current or previous one")
    return words == "anterior"


def _entry_point(row: Row) -> str:
    if "entry_point" in row.values:
        return row.values["entry_point"] or ""
    for name in reversed(PurePath(row.place.file).parts[-2:]):
        if any(word in fold(name) for word in _SCOPES):
            return name
    raise InputError(
        f'{row.place.file} has no column "Punto de entrada" to say whose accounts it holds.\n'
        "Put individuales, separados or consolidados in the name of the file or its folder."
    )


def _scope(entry_point: str) -> str:
    scopes = [scope for word, scope in _SCOPES.items() if word in fold(entry_point)]
    if len(scopes) != 1:
        raise _UnusableRowError(
            f"Punto de entrada is {quoted(entry_point)}, not individual, separate or consolidated"
        )
    return scopes[0]
