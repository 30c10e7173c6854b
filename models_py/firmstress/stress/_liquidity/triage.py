"""Sort each path's year into sound, short of cash, insolvent and unviable."""

from collections.abc import Iterable

import numpy as np

from firmstress.arrays import Flags, Floats, filled
from firmstress.simulation._accounts import Name
from firmstress.simulation.draws import Draws
from firmstress.simulation.paths import Statements

_ZOMBIE_YEARS = 3
_CLASSES = ("sound", "short_of_cash", "insolvent", "unviable", "zombie", "with_shortfall")
_AMOUNTS: tuple[Name, ...] = ("cash_shortfall", "debt_due", "aid", "debt_service_owed", "tax_owed")
TRIAGE_COLUMNS = [
    *(f"expected_{whole}_{name}" for whole in ("firms", "debt") for name in _CLASSES),
    *(f"expected_{name}" for name in (*_AMOUNTS, "equity_gap")),
]


class Zombies:
    """Those whose operating profit has not covered their interest for three years running."""

    def __init__(self, thin_years: Floats) -> None:
        self._years = thin_years

    def after(self, now: Statements) -> Flags:
        owes = (now["financial_costs"] > 0) | (now["financial_debt"] > 0)
        self._years = (self._years + 1) * (
            owes & (now["operating_profit"] < now["financial_costs"])
        )
        return self._years >= _ZOMBIE_YEARS


class Triage:
    """For some draws. Call `year` for each year in turn."""

    def __init__(
        self, draws: Draws, thin_years: Floats, anyway: Iterable[Flags], minimum_equity: float
    ) -> None:
        """`anyway` says, by year, which paths are zombies in a neutral economy."""
        self._draws, self._minimum_equity = draws, minimum_equity
        self._zombies, self._anyway = Zombies(thin_years), iter(anyway)

    def year(self, now: Statements, weights: Floats) -> dict[str, Floats]:
        """Each firm's expected part in the totals. A path counts by its weight."""
        zombie, is_short = self._zombies.after(now), now["cash_shortfall"] > 0
        unviable, insolvent = zombie & next(self._anyway), now["equity"] < 0
        classes = (
            ~(unviable | insolvent | is_short), is_short & ~(unviable | insolvent),
            insolvent & ~unviable, unviable, zombie, is_short,
        )  # fmt: skip
        gap = np.maximum(self._minimum_equity * now["total_assets"] - now["equity"], 0)
        terms = [
            *(weights * flag for flag in classes),
            *(weights * flag * now["financial_debt"] for flag in classes),
            *(weights * filled(now[name]) for name in _AMOUNTS),
            weights * gap,
        ]
        means = (self._draws.total(term) / self._draws.counts for term in terms)
        return dict(zip(TRIAGE_COLUMNS, means, strict=True))
