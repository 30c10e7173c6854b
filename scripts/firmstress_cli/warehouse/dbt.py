"""Run dbt in this process, on a warehouse being built, writing nothing into the package."""

import os
import subprocess
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import chdir, closing, contextmanager, nullcontext
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from pathlib import Path
from typing import Any

from threadpoolctl import threadpool_limits

from firmstress_cli import project
from firmstress_cli.compute.software import project_hash
from firmstress_cli.configuration import RunSettings
from firmstress_cli.own_project.package import PACKAGE, write_package
from firmstress_cli.own_project.project import OwnProject
from firmstress_cli.process import importing_aside
from firmstress_cli.warehouse.database import KEPT_MEMORY, WAREHOUSE
from firmstress_cli.warehouse.errors import BuildError, Failure
from firmstress_cli.warehouse.memory import forget_pages
from firmstress_cli.warehouse.output import PROJECT_COPY
from firmstress_cli.warehouse.parses import NO_CONNECTION, give_to_cache, take_from_cache
from firmstress_dbt.sharing import one_build

_QUIET = ("--log-level=none", "--log-level-file=info", "--no-use-colors-file", "--no-write-json")


@dataclass(frozen=True)
class Dbt:
    folder: Path  # Holds the warehouse, and the copy of a user's own project if there is one.
    work: Path  # For dbt's own target and log folders.
    settings: RunSettings

    @cached_property
    def own(self) -> OwnProject | None:
        """With the package installed."""
        if not (self.folder / PROJECT_COPY).is_dir():
            return None
        own = OwnProject(self.folder / PROJECT_COPY)
        write_package(own.packages / PACKAGE)
        return own

    def invoke(
        self,
        arguments: Sequence[str],
        manifest: Any = None,
        on_event: Callable[[Any], None] = lambda event: None,
        environment: Mapping[str, str] | None = None,
        **options: Any,
    ) -> Any:
        from dbt.adapters.duckdb.connections import DuckDBConnectionManager
        from dbt.cli.main import dbtRunner

        # The limit is held for the whole build, or a model that ends would lift it on another.
        with (
            _only(self._environment() | dict(environment or {})),
            chdir(Path.cwd()),
            threadpool_limits(1),
            one_build(),
        ):
            try:
                outcome = dbtRunner(manifest, [on_event]).invoke(list(arguments), **options)
            finally:
                DuckDBConnectionManager.close_all_connections()
        if isinstance(outcome.exception, KeyboardInterrupt):
            raise outcome.exception
        return outcome

    def parse(self) -> Any:
        """The project's manifest."""
        is_cached = take_from_cache(self.work, self._files_key)
        outcome = self.invoke(["parse", *_QUIET], environment=NO_CONNECTION)
        if not outcome.success:
            raise BuildError([Failure("dbt", str(outcome.exception))], self.work / "logs")
        if not is_cached:
            give_to_cache(self.work, self._files_key)
        # A parse that was made in another folder would look for its seeds there.
        for seed in (n for n in outcome.result.nodes.values() if n.resource_type == "seed"):
            within = seed.root_path.rpartition(PROJECT_COPY)[2]
            seed.root_path = f"{self.own.root}{within}" if self.own else str(project.DBT_PROJECT)
        return outcome.result

    def build(
        self,
        command: Sequence[str],
        manifest: Any,
        on_step: Callable[[str], None],
        on_stop: Callable[[], None] = lambda: None,
        is_large: bool = False,
    ) -> Any:
        """Run quietly and stop at the first failure. Gives dbt's results."""
        # A second model uses the cores that the first leaves idle, but adds to the memory.
        at_once = 1 if is_large else min(self.settings.cores, 2)

        def on_event(event: Any) -> None:
            if event.info.name == "LogStartLine":
                step = event.data
                on_step(f"{step.index} of {step.total}, {step.node_info.node_name}")
                if is_large and step.node_info.node_path.endswith(".py"):
                    self._forget_pages()
            elif event.info.name == "LogCancelLine":  # After a failure, or Ctrl-C.
                on_stop()

        # scikit-learn's modules import one another, so two threads must not be the first to.
        import_module("sklearn.linear_model")
        # The project's own unit tests check the code, so a run skips them. A package has none.
        skipped = [] if self.own or command[0] != "build" else ["--exclude-resource-type=unit_test"]
        arguments = [*command, *_QUIET, "--fail-fast", f"--threads={at_once}", *skipped]
        kept = {} if is_large else {"FIRMSTRESS_KEPT_MEMORY": KEPT_MEMORY}
        outcome = self.invoke(arguments, manifest, on_event, kept, vars=self.settings.dbt_vars())
        if outcome.success:
            return outcome.result
        if outcome.result:
            outcome.result.write(str(self.work / "target/run_results.json"))
        failures = [
            Failure(node.name, result.message, node.package_name, node.original_file_path)
            for result in outcome.result or []
            for node in [result.node]
            if result.status in ("error", "fail")
        ]
        raise BuildError(failures or [Failure("dbt", str(outcome.exception))], self.work / "logs")

    @contextmanager
    def parsing_aside(self) -> Iterator[None]:
        """Import dbt and parse the project on a spare core meanwhile, for the next invocation.

        A failure here needs no report: that invocation then parses for itself, and reports it.
        """
        if self.settings.cores == 1:
            yield
            return
        is_cached = take_from_cache(self.work, self._files_key)
        with (
            nullcontext() if is_cached else self._parsing_apart(),
            importing_aside("dbt.adapters.duckdb", "dbt.cli.main", "dbt.task.build"),
        ):
            yield

    @contextmanager
    def _parsing_apart(self) -> Iterator[None]:
        command = [sys.executable, "-P", "-m", "dbt.cli.main", "parse", "--no-write-json"]
        ours = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
        with subprocess.Popen(
            [*command, "--log-level-file=none"],
            env=ours | self._environment() | NO_CONNECTION,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        ) as process:
            try:
                yield
                process.wait()
            finally:
                process.kill()

    def _forget_pages(self) -> None:
        from dbt.adapters.duckdb.connections import DuckDBConnectionManager

        with closing(DuckDBConnectionManager.env().handle()) as handle:
            forget_pages(handle.cursor(), self.settings.memory_limit)

    @cached_property
    def _files_key(self) -> str:
        return project_hash()[:24] + (self.own.digest()[:24] if self.own else "")

    def _environment(self) -> dict[str, str]:
        return {
            "FIRMSTRESS_WAREHOUSE": str(self.folder / WAREHOUSE),
            "FIRMSTRESS_THREADS": str(self.settings.cores),
            "FIRMSTRESS_MEMORY_LIMIT": self.settings.memory_limit,
            "FIRMSTRESS_FSYNC": "none",  # A build is flushed once, when it is published.
            "DBT_PROJECT_DIR": str(self.own.root if self.own else project.DBT_PROJECT),
            "DBT_PROFILES_DIR": str(project.ROOT),
            "DBT_PROFILE": PACKAGE,
            "DBT_TARGET_PATH": str(self.work / "target"),
            "DBT_LOG_PATH": str(self.work / "logs"),
            "DBT_SEND_ANONYMOUS_USAGE_STATS": "false",
        }


@contextmanager
def _only(variables: Mapping[str, str]) -> Iterator[None]:
    """dbt takes any of its flags from the environment, where they may be set for another project.

    Variables that are a user's own, for `env_var`, stay.
    """
    from dbt.env_vars import KNOWN_ENGINE_ENV_VARS

    flags = {variable.old_name for variable in KNOWN_ENGINE_ENV_VARS}
    before, path = dict(os.environ), list(sys.path)
    for name in before:
        if name in flags or name.startswith(("DBT_ENGINE_", "DBT_RECORDER_")):
            del os.environ[name]
    os.environ.update(variables)
    try:
        yield
    finally:
        for name in os.environ.keys() - before.keys():
            del os.environ[name]
        os.environ.update(before)
        sys.path[:] = path
