"""Filings at cut-offs other than December, and what they imply for the December filing.

A firm that closes its books within the year often reports in December only the months since,
with that earlier close as its comparative. The export does not say how long a period is.
"""

from collections.abc import Iterable
from datetime import date

from firmstress_cli.importers.report import Report
from firmstress_cli.importers.siis.pairing import Pair
from firmstress_cli.importers.siis.statements import Statement
from firmstress_cli.inputs.wording import counted

# The last cut-off before December, by firm and year.
EarlyCloses = dict[tuple[str, int], date]


def keep_december(
    statements: Iterable[Statement], report: Report
) -> tuple[list[Statement], EarlyCloses]:
    december = []
    closes: EarlyCloses = {}
    for statement in statements:
        filing = statement.filing
        if filing.is_december:
            december.append(statement)
        else:
            report.set_aside(statement.place, "not_december", str(filing))
            key = filing.nit, filing.cut_off.year
            closes[key] = max(filing.cut_off, closes.get(key, date.min))
    return december, closes


def drop_part_years(pairs: Iterable[Pair], closes: EarlyCloses, report: Report) -> list[Pair]:
    kept = []
    for pair in pairs:
        if doubt := _doubt(pair, closes):
            pair.set_aside(report, "part_year", doubt)
        else:
            kept.append(pair)
    return kept


def flag_part_years(pairs: Iterable[Pair], closes: EarlyCloses, report: Report) -> None:
    firms = set()
    for pair in pairs:
        if doubt := _doubt(pair, closes):
            report.flag(pair.income.place, "part_year", f"{pair.filing}: {doubt}")
            firms.add(pair.filing.nit)
    if firms:
        report.notices.append(
            f"{counted(len(firms), 'firm')} also filed before December. Their December income may "
            "cover only the rest of the year, and their comparative may be that earlier close. "
            "They are kept as filed; --full-years-only leaves them out."
        )


def _doubt(pair: Pair, closes: EarlyCloses) -> str | None:
    filing = pair.filing
    if close := closes.get((filing.nit, filing.year)):
        return f"income may cover only the months after {close}"
    if close := closes.get((filing.nit, filing.cut_off.year)):
        return f"this may be the close of {close}, not the year {filing.year}"
    return None
