"""Published results, to read and to ask what-ifs of."""

from collections.abc import Callable
from contextlib import nullcontext
from difflib import get_close_matches
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import duckdb
import pandas as pd

from firmstress.errors import InputError
from firmstress_cli.api.frames import Place, Table, as_file
from firmstress_cli.process import environment_kept
from firmstress_cli.warehouse import database

if TYPE_CHECKING:
    from firmstress_cli.stored.preview import Preview
    from firmstress_cli.stored.score import Scores

Held = TypeVar("Held")


class Warehouse:
    """Whatever is published in `out` at the time of each call. No file stays open in between."""

    def __init__(self, out: Place) -> None:
        self.out = Path(out).resolve()
        database.require_warehouse(self.out)
        self._held: dict[str, tuple[object, Any]] = {}

    def __repr__(self) -> str:
        return f"Warehouse({str(self.out)!r})"

    def marts(self) -> list[str]:
        """The names of the result tables, which docs/marts.md describes."""
        with database.open_published(self.out) as connection:
            return database.mart_names(connection)

    def mart(self, name: str) -> pd.DataFrame:
        """One whole mart, sorted by its columns. Shares and PDs are fractions."""
        with database.open_published(self.out) as connection:
            if name not in (known := database.mart_names(connection)):
                nearest = get_close_matches(name, known, n=1, cutoff=0)[0]
                raise InputError(f'There is no mart "{name}". The nearest is {nearest}.')
            return connection.sql(f"from {database.quoted(f'marts.{name}')} order by all").df()

    def sql(self, query: str, *parameters: object) -> pd.DataFrame:
        """Read-only, with a value for each `?`."""
        with database.open_published(self.out) as connection:
            try:
                return connection.execute(query, list(parameters)).df()
            except duckdb.Error as error:
                raise InputError(str(error)) from None

    @environment_kept()
    def preview(
        self,
        scenarios: Table,
        *,
        sector_shocks: Table | None = None,
        capital: bool = True,
        by_sector: bool = False,
        policies: Table | None = None,
    ) -> "Preview":
        """The headline results that `stress` would publish. Later calls are the quicker.

        So are those without `capital`, which follows every loan.
        """
        from firmstress_cli.stored.preview import NEEDED, Previewer
        from firmstress_cli.stored.source import Source

        previewer = self._hold(
            "preview", lambda: Previewer(Source.of(self.out, *NEEDED, is_format_needed=True))
        )
        shocks = nullcontext() if sector_shocks is None else as_file(sector_shocks, "sector_shocks")
        support = nullcontext() if policies is None else as_file(policies, "policies")
        with as_file(scenarios, "scenarios") as paths, shocks as shock_file, support as policy_file:
            return previewer(paths, shock_file, capital, by_sector, policy_file)

    @environment_kept()
    def score(
        self, statements: Table, *, model: str | None = None, trust_unit: bool = False
    ) -> "Scores":
        """One-year PDs for new statements, from the champion unless `model` names another.

        `statements` has the columns of `financials`, in the panel's unit. Firms of a size unlike
        the panel's are refused as being in another unit, unless `trust_unit` is set.
        """
        from firmstress_cli.stored.score import NEEDED, score
        from firmstress_cli.stored.source import Source

        source = self._hold("score", lambda: Source.of(self.out, *NEEDED))
        with as_file(statements, "financials") as file:
            return score(file, source, model, trust_unit)

    def _hold(self, name: str, make: Callable[[], Held]) -> Held:
        """Until other results are published."""
        path = database.require_warehouse(self.out).resolve()
        version = path, path.stat().st_mtime_ns
        if name not in self._held or self._held[name][0] != version:
            self._held[name] = version, make()
        return self._held[name][1]
