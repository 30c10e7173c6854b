"""A run's settings, with those that it takes from a user's own project and from earlier results."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from firmstress.errors import InputError
from firmstress_cli import progress
from firmstress_cli.configuration import Layer, RunSettings, file_layer, resolve_settings
from firmstress_cli.own_project.project import OwnProject
from firmstress_cli.own_project.scaffold import is_started_by_init
from firmstress_cli.warehouse import database
from firmstress_cli.warehouse._runs import published_folder
from firmstress_cli.warehouse.kept_models import settings_of_fit
from firmstress_cli.warehouse.output import PROJECT_COPY
from firmstress_cli.warehouse.run_record import stored_settings

_GIVEN = "The settings given"


def settings_for(
    data: Path, given: Mapping[str, Any] | None, earlier: Path | None = None
) -> RunSettings:
    """`earlier` is the results whose project, and whose models if asked, the run carries on."""
    in_file, overrides = file_layer(data), dict(given or {})
    project = _project(data, in_file[1], overrides, earlier)
    layers: list[Layer] = [in_file, (_GIVEN, overrides | {"project": project and str(project)})]
    own = [model.name for model in OwnProject(project).declarations.own_models] if project else []
    if earlier and resolve_settings(*layers, own_models=None).keep_models:
        layers.insert(0, ("The kept models", settings_of_fit(earlier)))
    if project:
        progress.say(f"With the dbt project in {project}.", "own_project", project=str(project))
    return resolve_settings(*layers, own_models=own)


def _project(
    data: Path, in_file: Mapping[str, Any], given: Mapping[str, Any], earlier: Path | None
) -> Path | None:
    """As named, or else the one here, or else the last run's, whose marts would otherwise go."""
    for values, base in ((given, Path()), (in_file, data)):
        if "project" in values:
            if not isinstance(values["project"], str | PathLike | None):
                raise InputError(f"project cannot be {values['project']!r}. Give its folder.")
            return (base / values["project"]).resolve() if values["project"] else None
    if is_started_by_init(Path()):
        return Path.cwd()
    return _last_project(earlier) if earlier else None


def _last_project(out: Path) -> Path | None:
    """Its copy says that there was one. Most results have none, and need not be opened."""
    folder = published_folder(out)
    if not ((folder / PROJECT_COPY).is_dir() and (folder / database.WAREHOUSE).is_file()):
        return None
    with database.open_published(out) as connection:
        last = stored_settings(connection).project
    return Path(last) if last else None
