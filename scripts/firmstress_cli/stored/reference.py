"""`firmstress reference-scorecard`: judge the reference scorecard on labelled firms, or fit it."""

from pathlib import Path

import pandas as pd

from firmstress.default_models.reference import RATIOS, ReferenceScorecard
from firmstress.errors import CannotFitError, InputError
from firmstress.fitting.features import require_both_classes
from firmstress.fitting.metrics import roc_auc
from firmstress.fitting.training import Training
from firmstress_cli import project, terminal
from firmstress_cli._files.places import require_new
from firmstress_cli.configuration import resolve_settings
from firmstress_cli.warehouse.database import open_published


def reference_scorecard(out: Path, fit_before: int | None, to: Path | None) -> None:
    if to and fit_before is None:
        raise InputError("--to writes a newly fitted scorecard. Give --fit-before too.")
    if to:
        require_new(to)
    with open_published(out) as connection:
        rows = connection.sql(
            f"select year, is_default, has_no_assets, {', '.join(RATIOS)} "
            "from intermediate.int_training_row order by firm_id, year"
        ).df()
        is_synthetic = connection.sql("select is_synthetic from dim_run").fetchall()[0][0]
    if rows.empty:
        raise InputError(f"{out} has no default labels. Choose an --out that was built with some.")

    if fit_before is None:
        table = pd.read_csv(project.SEEDS / "reference_scorecard.csv")
    else:
        table, rows = (
            _fit(rows[rows["year"] < fit_before], fit_before),
            rows[rows["year"] >= fit_before],
        )
    terminal.print_table(
        list(table), table.astype(object).fillna("").astype(str).to_numpy().tolist()
    )
    card = ReferenceScorecard.from_table(table)
    yearly = {
        year: roc_auc(card.score(firms), firms["is_default"].to_numpy(bool))
        for year, firms in rows.groupby("year")
        if firms["is_default"].nunique() == 2
    }
    if yearly:
        terminal.results.print(
            f"Mean yearly AUC from {min(yearly)} to {max(yearly)}: {pd.Series(yearly).mean():.3f}"
            + (", on synthetic firms." if is_synthetic else ".")
        )
    if to:
        table.to_csv(to, index=False)
        terminal.results.print(f"Wrote {to}", soft_wrap=True)


def _fit(rows: pd.DataFrame, before: int) -> pd.DataFrame:
    training = Training(rows, pd.DataFrame(), resolve_settings(), before - 1)
    try:
        require_both_classes(training.is_default)
        return ReferenceScorecard.fit(training, {}).table()
    except CannotFitError as error:
        raise InputError(f"Before {before}, {error}. Give a later --fit-before.") from None
