"""Build the financials table from any number of exports."""

from collections import Counter
from datetime import date
from typing import Any

from firmstress.errors import InputError
from firmstress_cli.importers.reading import Reader
from firmstress_cli.importers.report import Action, Report, Table
from firmstress_cli.importers.siis.cut_offs import drop_part_years, flag_part_years, keep_december
from firmstress_cli.importers.siis.pairing import Pair, choose_pairs, pair_statements
from firmstress_cli.importers.siis.statements import Statement, read_statements
from firmstress_cli.inputs.wording import counted, listed


def import_siis(
    reader: Reader, *, accounts: str | None = None, full_years_only: bool = False
) -> dict[str, Table]:
    report = reader.report
    statements = _keep_one_scope(list(read_statements(reader)), accounts, report)
    statements, closes = keep_december(statements, report)
    pairs = pair_statements(statements, report)
    if full_years_only:
        pairs = drop_part_years(pairs, closes, report)
    pairs = choose_pairs(pairs, report)
    if not pairs:
        raise _nothing_paired_error(report)
    flag_part_years(pairs, closes, report)
    _describe(pairs, report)
    return {"financials": [_financials_row(pair, report) for pair in pairs]}


def _keep_one_scope(
    statements: list[Statement], accounts: str | None, report: Report
) -> list[Statement]:
    """A group's accounts include its members', so the two together would count debt twice.

    Separate accounts are those of a parent alone, and go with the individual ones.
    """
    scopes: dict[str, list[Statement]] = {"individual": [], "consolidated": []}
    for statement in statements:
        is_group = statement.filing.scope == "consolidated"
        scopes["consolidated" if is_group else "individual"].append(statement)
    individual, consolidated = scopes.values()
    if accounts is None and individual and consolidated:
        raise InputError(
            f"{consolidated[0].place} has consolidated accounts and {individual[0].place} has a "
            "single firm's. Together they would count a group's debt twice.\n"
            "Choose with --accounts individual or --accounts consolidated."
        )
    kept = scopes.pop(accounts or ("consolidated" if consolidated else "individual"))
    for scope, others in scopes.items():
        for statement in others:
            report.set_aside(statement.place, f"{scope}_accounts", str(statement.filing))
    return kept


def _nothing_paired_error(report: Report) -> InputError:
    lost = [entry for entry in report.entries if entry.action is not Action.FLAGGED]
    reasons = Counter(entry.reason for entry in lost).most_common()
    found = f" Set aside: {listed([f'{n:,} {reason}' for reason, n in reasons])}." if lost else ""
    if bad := next((entry for entry in lost if entry.reason == "unreadable_row"), None):
        found += f" {bad.file}, line {bad.line}: {bad.detail}."
    return InputError(
        f"No December filing has both a balance sheet and an income statement.{found}\n"
        "Give both forms, such as 210030 and 310030, of the same year and entry point."
    )


def _describe(pairs: list[Pair], report: Report) -> None:
    scopes = Counter(pair.filing.scope for pair in pairs)
    counts = ", ".join(f"{count:,} {scope}" for scope, count in sorted(scopes.items()))
    report.notices.append(f"Statements by kind of accounts: {counts}.")
    years = Counter(pair.filing.year for pair in pairs)
    comparatives = Counter(pair.filing.year for pair in pairs if pair.filing.is_comparative)
    for year, count in sorted(years.items()):
        report.notices.append(
            f"{year}: {counted(count, 'firm')}, {comparatives[year]:,} of them from the "
            "comparatives of the next year."
        )


def _financials_row(pair: Pair, report: Report) -> dict[str, Any]:
    filing = pair.filing
    if absent := pair.lacks:
        statement = pair.balance if absent[0] == "total_assets" else pair.income
        detail = f"{filing}: no {listed(absent)}, so a run will set the row aside"
        report.flag(statement.place, "missing_value", detail)
    return {
        "firm_id": filing.nit,
        "year": filing.year,
        "firm_name": pair.balance.firm_name or pair.income.firm_name,
        "sector": pair.balance.sector or pair.income.sector,
        "country": "Colombia",
        "statement_date": date(filing.year, 12, 31),
    } | pair.accounts
