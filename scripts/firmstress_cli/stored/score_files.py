"""What `firmstress score` writes: the PDs, and beside them the rows that it could not use."""

from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from firmstress.errors import InputError
from firmstress_cli import terminal
from firmstress_cli._files.formulas import AS_WORKBOOK, tell_of_formulas
from firmstress_cli._files.places import replacing
from firmstress_cli.warehouse.output import require_place

if TYPE_CHECKING:
    from firmstress_cli.stored.score import Scores


def require_writable(to: Path, statements: Path, out: Path) -> None:
    require_place(to, (".csv", ".xlsx", ".parquet"), out)
    if statements.resolve() in (to.resolve(), _rejects_of(to).resolve()):
        raise InputError("The result would overwrite the statements. Choose another --to.")


def write_scores(scores: "Scores", to: Path) -> None:
    """An earlier list of rejected rows goes with the PDs that it belonged to."""
    pds, rejected, beside = scores.pds, scores.rejected_rows, _rejects_of(to)
    is_ours = _is_headed_like(beside, rejected)
    if len(rejected) and beside.exists() and not is_ours:
        raise InputError(
            f"The rejected rows would overwrite {beside}, which holds something else. "
            "Move it, or choose another --to."
        )
    with replacing(to) as partial:
        _write(pds, partial, to.suffix.lower())
        if len(rejected):
            with replacing(beside) as list_of_rows:
                _write(rejected, list_of_rows, ".csv")
        elif is_ours:
            beside.unlink()
    if len(rejected):
        terminal.results.print(f"Wrote {len(rejected):,} rows to {beside}", soft_wrap=True)
        tell_of_formulas(rejected, beside)
    elif is_ours:
        terminal.results.print(f"Removed {beside}: no row is rejected now.", soft_wrap=True)
    terminal.results.print(f"Wrote {len(pds):,} rows to {to}", soft_wrap=True)
    if to.suffix.lower() == ".csv":
        tell_of_formulas(pds, to, AS_WORKBOOK)


def _rejects_of(to: Path) -> Path:
    return to.with_name(f"{to.stem}_rejected.csv")


def _is_headed_like(path: Path, table: pd.DataFrame) -> bool:
    """Only then is it taken for one that this command wrote."""
    if not path.is_file():
        return False
    with path.open(encoding="utf-8-sig", errors="replace") as file:
        headings = set(file.readline().strip().split(","))
    return {"line", "reason"} <= headings <= set(table.columns)


def _write(table: pd.DataFrame, path: Path, suffix: str) -> None:
    if suffix == ".csv":
        table.to_csv(path, index=False)
    elif suffix == ".parquet":
        table.to_parquet(path, index=False)
    else:
        from firmstress_cli._files.excel import write_plain

        cells = table.astype(object).where(table.notna(), None)
        write_plain(path, "PDs", list(table), cells.itertuples(index=False))
