"""One warehouse in the making: started empty or from the published one, built, and published."""

import shutil
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from duckdb import DuckDBPyConnection

from firmstress.errors import InputError
from firmstress.workers import Runner, on_threads, using
from firmstress_cli import terminal
from firmstress_cli.compute import reuse
from firmstress_cli.compute.checkpoints import Checkpoints
from firmstress_cli.compute.stopping import Stoppable
from firmstress_cli.configuration import RunSettings
from firmstress_cli.report.page import write_report
from firmstress_cli.report.workbook import write_workbook
from firmstress_cli.warehouse import database, dbt
from firmstress_cli.warehouse.errors import BuildError
from firmstress_cli.warehouse.migration import migrate
from firmstress_cli.warehouse.output import DATA_DOCS, PARQUET, REPORT, WORKBOOK, Output
from firmstress_cli.warehouse.run_record import record_settings, stored_settings


@dataclass(frozen=True)
class Build:
    output: Output
    folder: Path
    settings: RunSettings
    fingerprint: str | None = None  # Of all that the fitted models rest on, if that is known.
    runner: Runner = on_threads

    @classmethod
    @contextmanager
    def from_published(cls, out: Path) -> Iterator[Self]:
        """A copy of the published warehouse in the present format, with its own settings."""
        database.require_warehouse(out)
        output = Output(out.resolve())
        with output.building() as folder:
            shutil.copyfile(out / database.WAREHOUSE, folder / database.WAREHOUSE)
            if (out / DATA_DOCS).is_dir():
                shutil.copytree(out / DATA_DOCS, folder / DATA_DOCS)
            with database.open_published(folder) as connection:
                settings = stored_settings(connection)
            build = cls(output, folder, settings, reuse.stamped(output.current))
            with build.connect() as connection:
                is_migrated = migrate(connection, settings)
            if is_migrated:
                terminal.messages.print("Bringing the warehouse up to this release's format.")
                build.run_dbt(["build", "--selector", "new_format"])
            yield build

    def connect(self) -> DuckDBPyConnection:
        return database.connect(self.folder, self.settings)

    def running(self) -> AbstractContextManager[None]:
        """For tasks outside dbt to go to this build's cores or cluster."""
        return using(self.runner)

    def run_dbt(self, command: Sequence[str]) -> None:
        with self.connect() as connection:
            record_settings(connection, self.settings)
        with terminal.stage("Build and test") as on_step:
            runner = self.runner
            if self.fingerprint:
                runner = Checkpoints(runner, self.output.checkpoints / self.fingerprint, on_step)
            stoppable, work = Stoppable(runner), self.output.dbt_work
            try:
                with using(stoppable):
                    dbt.build_marts(
                        self.folder, work, self.settings, on_step, command, stoppable.stopped.set
                    )
            except BuildError as error:
                if "inputs_have_no_problem" not in error.nodes:
                    raise
                with self.connect() as connection:
                    problems = connection.sql(
                        "from intermediate.int_input_problem order by all limit 5"
                    )
                    raise InputError("\n".join(row[0] for row in problems.fetchall())) from None

    def publish(self) -> None:
        with terminal.stage("Publish"):
            with (
                self.connect() as connection,
                connection.cursor() as cursor,
                ThreadPoolExecutor(1) as aside,
            ):
                export = aside.submit(database.export_parquet, cursor, self.folder / PARQUET)
                write_report(connection, self.folder / REPORT)
                write_workbook(connection, self.folder / WORKBOOK)
                export.result()
            if self.fingerprint:
                reuse.stamp(self.folder, self.fingerprint)
            self.output.publish(self.folder)
            shutil.rmtree(self.output.checkpoints, ignore_errors=True)
