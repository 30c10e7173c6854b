"""Join balance sheets to income statements, and choose one pair for each firm and year."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from firmstress_cli.importers.report import Report
from firmstress_cli.importers.siis.statements import BALANCE, INCOME, Filing, Statement

_NEEDED_BY_A_RUN = ("total_assets", "operating_profit", "net_profit")


@dataclass(frozen=True)
class Pair:
    """Both statements come from one filing, so a restated one never meets an original."""

    balance: Statement
    income: Statement

    @property
    def filing(self) -> Filing:
        return self.balance.filing

    @property
    def accounts(self) -> dict[str, float | None]:
        return self.balance.accounts | self.income.accounts

    @property
    def lacks(self) -> list[str]:
        """The blank accounts that a run cannot do without."""
        accounts = self.accounts
        return [name for name in _NEEDED_BY_A_RUN if accounts[name] is None]

    def set_aside(self, report: Report, reason: str, detail: str) -> None:
        for statement in (self.balance, self.income):
            report.set_aside(statement.place, reason, f"{self.filing}: {detail}")


def pair_statements(statements: Iterable[Statement], report: Report) -> list[Pair]:
    filings: dict[Filing, dict[str, list[Statement]]] = defaultdict(lambda: defaultdict(list))
    for statement in statements:
        filings[statement.filing][statement.form].append(statement)

    pairs = []
    for filing, forms in filings.items():
        balance, income = (_only_version(forms[form], report) for form in (BALANCE, INCOME))
        if balance and income:
            pairs.append(Pair(balance, income))
        elif lone := balance or income:
            missing = INCOME if balance else BALANCE
            report.set_aside(lone.place, f"no_{missing.replace(' ', '_')}", str(filing))
    return pairs


def _only_version(copies: list[Statement], report: Report) -> Statement | None:
    """Nothing in an export says which of two differing copies is the later, so neither is used."""
    if not copies:
        return None
    first = copies[0]
    if rival := next((copy for copy in copies if copy.accounts != first.accounts), None):
        for copy in copies:
            other = rival if copy.accounts == first.accounts else first
            report.set_aside(copy.place, "conflict", f"{copy.filing}: differs from {other.place}")
        return None
    for copy in copies[1:]:
        report.set_aside(copy.place, "exact_repeat", f"the same as {first.place}")
    return first


def choose_pairs(pairs: Iterable[Pair], report: Report) -> list[Pair]:
    """The best pair of each firm and year, in the order of firm and year."""
    candidates: dict[tuple[str, int], list[Pair]] = defaultdict(list)
    for pair in pairs:
        if set(pair.accounts.values()) <= {None, 0}:
            pair.set_aside(report, "empty_statement", "every amount is blank or zero")
        else:
            candidates[pair.filing.nit, pair.filing.year].append(pair)

    chosen = []
    for _, rivals in sorted(candidates.items()):
        best, *others = sorted(rivals, key=_rank)
        chosen.append(best)
        for other in others:
            reason = "superseded"
            if other.filing.is_comparative and not best.filing.is_comparative:
                reason = "comparative_" + (
                    "repeats" if other.accounts == best.accounts else "restates"
                )
            other.set_aside(report, reason, f"{best.balance.place} is used instead")
    return chosen


def _rank(pair: Pair) -> tuple[bool, ...]:
    """Lowest first. A year's own filing is what a lender could have known at the time."""
    filing = pair.filing
    return bool(pair.lacks), filing.is_comparative, filing.scope == "individual", filing.is_pymes
