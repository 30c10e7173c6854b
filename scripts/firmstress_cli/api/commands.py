"""The commands, as functions. Each imports what it needs, so that none waits for another's."""

from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Any

from firmstress.errors import InputError
from firmstress_cli import project
from firmstress_cli.api.frames import Data, Place, Table, as_file, as_folder
from firmstress_cli.api.warehouse import Warehouse
from firmstress_cli.process import apart, environment_kept
from firmstress_cli.warehouse.output import Output

if TYPE_CHECKING:
    from firmstress_cli.inputs.checked import Checked
    from firmstress_cli.stored.score import Scores

Settings = Mapping[str, Any] | None


@environment_kept()
def check(data: Data, *, settings: Settings = None, out: Place | None = None) -> "Checked":
    """Read and check the inputs, and build nothing. With `out`, write the data docs there."""
    from firmstress_cli import loading
    from firmstress_cli.api.settings import settings_for

    with as_folder(data) as folder:
        chosen = settings_for(folder, settings)
        if out is None:
            return loading.check(folder, None, chosen)
        return apart(loading.check, folder, Path(out), chosen)


@environment_kept()
def run(
    data: Data,
    out: Place,
    *,
    settings: Settings = None,
    models_from: Place | None = None,
    scheduler: str | None = None,
) -> Warehouse:
    """Load, check, build, test and publish. `models_from` is other results whose models to keep."""
    from firmstress_cli import pipeline
    from firmstress_cli.api.settings import settings_for

    source = None if models_from is None else Path(models_from)
    if source and not (settings or {}).get("keep_models", True):
        raise InputError("--models-from keeps those models, so it cannot go with --refit.")
    with as_folder(data) as folder:
        given = {**(settings or {}), **({"keep_models": True} if source else {})}
        chosen = settings_for(folder, given, source or Path(out))
        apart(pipeline.run, folder, Path(out), chosen, scheduler, source)
    return Warehouse(out)


@environment_kept()
def backtest(
    data: Data,
    out: Place,
    *,
    origins: Sequence[int] | None = None,
    horizon: int = 3,
    settings: Settings = None,
    scheduler: str | None = None,
) -> Warehouse:
    """A run, with the whole stress test replayed from past years against what followed."""
    from firmstress_cli import pipeline
    from firmstress_cli.api.settings import settings_for

    if horizon < 1:
        raise InputError("The horizon is at least one year.")
    years = None if origins is None else sorted(set(map(int, origins)))
    with as_folder(data) as folder:
        chosen = settings_for(folder, settings, Path(out))
        apart(pipeline.backtest, folder, Path(out), chosen, scheduler, years, horizon)
    return Warehouse(out)


@environment_kept()
def load(data: Data, *, settings: Settings = None, out: Place | None = None) -> Path:
    """Load and check the inputs for plain dbt, and give the warehouse's path.

    It is in `out`, or else in the dbt project, where the profile looks for it.
    """
    from firmstress_cli import loading
    from firmstress_cli.api.settings import settings_for
    from firmstress_cli.own_project.project import OwnProject
    from firmstress_cli.own_project.scaffold import install

    with as_folder(data) as folder:
        chosen = settings_for(folder, settings)
        if not (out or chosen.project or project.IS_CLONE):
            raise InputError(
                "Start a dbt project with `firmstress init DIR`, and name it with --project."
            )
        path = loading.load_for_dbt(
            folder, Path(out or chosen.project or project.DBT_PROJECT), chosen
        )
    if chosen.project:
        install(OwnProject(Path(chosen.project)))
    return path


@environment_kept()
def stress(scenarios: Table, out: Place, *, sector_shocks: Table | None = None) -> Warehouse:
    """Add or replace scenarios, with the models already fitted, and publish."""
    from firmstress_cli.stored import stress as stored

    shocks = nullcontext() if sector_shocks is None else as_file(sector_shocks, "sector_shocks")
    with as_file(scenarios, "scenarios") as paths, shocks as shock_file:
        apart(stored.stress, paths, shock_file, Path(out))
    return Warehouse(out)


def score(
    statements: Table, out: Place, *, model: str | None = None, trust_unit: bool = False
) -> "Scores":
    """One-year PDs for new statements, from the champion unless `model` names another."""
    return Warehouse(out).score(statements, model=model, trust_unit=trust_unit)


def restore(out: Place) -> Warehouse:
    """Publish the previous results again. A second call undoes the first."""
    Output(Path(out).resolve()).restore()
    return Warehouse(out)
