"""`firmstress dbt`: any dbt command, on a copy of the published warehouse."""

import shutil
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from firmstress.errors import InputError
from firmstress_cli import progress
from firmstress_cli.configuration import RunSettings
from firmstress_cli.own_project.package import PACKAGE
from firmstress_cli.own_project.project import OwnProject
from firmstress_cli.warehouse import database, own_tables
from firmstress_cli.warehouse.build import Build
from firmstress_cli.warehouse.dbt_arguments import DbtArguments
from firmstress_cli.warehouse.errors import BuildError
from firmstress_cli.warehouse.output import PROJECT_COPY
from firmstress_cli.warehouse.selections import (
    EVERYTHING,
    Selection,
    built_nodes,
    descendants,
    selector_of,
)


def run_dbt(arguments: Sequence[str], out: Path) -> bool:
    """Whether it succeeded. A build is then completed, tested and published."""
    given = DbtArguments.read(arguments)
    own_vars = given.own_vars(RunSettings.model_fields)
    if given.command == "init" and not given.is_help:
        raise InputError("Start a project of your own with `firmstress init DIR`.")
    with Build.from_published(out) as published:
        build, is_edited = _with_present_project(published, given)
        manifest = None if given.parses_anew or given.is_help else _parsed(build)
        kept = _kept(build, manifest) if given.publishes else []
        if kept and "selector" not in given.flags:
            arguments = [*arguments, "--exclude", *map(selector_of, kept)]
        variables = build.settings.dbt_vars() | own_vars
        # A parse that is left from another folder would look for its seeds there.
        afresh = {"DBT_PARTIAL_PARSE": "false"} if manifest is None else {}
        outcome = build.dbt.invoke(
            _without_vars(arguments), manifest, environment=afresh, vars=variables
        )
        if outcome.exception:
            raise InputError(f"dbt: {outcome.exception}")
        if outcome.success and given.publishes:
            _complete(build, outcome.result, kept, is_edited)
        elif given.obstacle and not given.is_help:
            progress.say(f"Nothing was published: {given.obstacle}.", "not_published")
    return bool(outcome.success)


def _with_present_project(build: Build, given: DbtArguments) -> tuple[Build, bool]:
    """A user's own project as it is now, and whether that differs from the run's copy."""
    if not build.settings.project:
        return build, False
    present, copy = (
        OwnProject(Path(build.settings.project)),
        OwnProject(build.folder / PROJECT_COPY),
    )
    if given.command == "deps":
        raise InputError(f"Run plain `dbt deps` in {present.root}. Runs copy its packages.")
    if present.digest() == copy.digest():
        return build, False
    if given.publishes and present.fit_digest() != copy.fit_digest():
        raise InputError(
            f"The ratios or default models of {present.root} have changed since the last run, "
            "so the models must be fitted again. Use `firmstress run`."
        )
    shutil.rmtree(copy.root)
    present.copy_to(copy.root)
    return replace(build), True


def _parsed(build: Build) -> Any:
    try:
        return build.dbt.parse()
    except BuildError as error:
        raise InputError(f"dbt: {error.failures[0].message}") from None


def _kept(build: Build, manifest: Any) -> list[Any]:
    """The nodes that only `run --refit` may build again."""
    if not build.settings.keep_models:
        return []
    with build.connect() as connection:
        present = database.relations(connection)
    return build.keeping(EVERYTHING).kept(manifest or _parsed(build), present)


def _without_vars(arguments: Sequence[str]) -> list[str]:
    """They are passed beside the settings instead."""
    after_flag = {position + 1 for position, word in enumerate(arguments) if word == "--vars"}
    return [
        word
        for position, word in enumerate(arguments)
        if position not in after_flag and word.partition("=")[0] != "--vars"
    ]


def _complete(build: Build, outcome: Any, kept: list[Any], is_edited: bool) -> None:
    """Whatever reads a rebuilt table is rebuilt too, or the marts could disagree."""
    manifest = _parsed(build)
    nodes = {node.unique_id: node for node in built_nodes(manifest)}
    built = {result.node.unique_id for result in outcome or []} & nodes.keys()
    if not built:
        progress.say("Nothing was published: no table was built.", "not_published")
        return
    if built & {node.unique_id for node in kept}:
        raise InputError("That would replace the kept models. Use `firmstress run --refit`.")
    stale = descendants(manifest, built) & nodes.keys() - built
    if is_edited:
        stale |= {key for key, node in nodes.items() if node.package_name != PACKAGE} - built
        with build.connect() as connection:
            own_tables.drop_unknown_marts(connection, manifest)
    stale |= descendants(manifest, stale) & nodes.keys()
    if any("fit" in nodes[key].tags for key in built | stale):
        build = replace(build, fingerprint=None)  # They may now differ from a fresh run's.
    build.record(manifest, outcome)
    build.finish(Selection(tuple(selector_of(nodes[key]) for key in stale), kept_tags=frozenset()))
