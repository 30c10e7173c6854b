"""The OUT folder: build aside, then publish every file in one step.

Each run is built in OUT/.firmstress/runs/next, and gets an id of its own when it is published.
The names in OUT are symbolic links through OUT/.firmstress/current, so a single rename moves all
of them to the new run. Where there are no symbolic links, the files are moved one by one, and a
move cut short is finished next time. Each run names the one that it replaced, which is kept.
"""

import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from firmstress.errors import InputError
from firmstress_cli.warehouse.database import WAREHOUSE, open_published, require_warehouse

PARQUET, DATA_DOCS = "parquet", "data_docs"
REPORT, WORKBOOK = "report.html", "summary.xlsx"
RUN_RESULTS, PROJECT_COPY = "run_results.json", "project_copy"
PUBLISHED = (WAREHOUSE, PARQUET, DATA_DOCS, RUN_RESULTS, PROJECT_COPY, WORKBOOK, REPORT)
LAST_CHECK = "last_check_docs"
_REPLACED = "replaced_run"


@dataclass(frozen=True)
class Output:
    root: Path

    @property
    def state(self) -> Path:
        return self.root / ".firmstress"

    @property
    def dbt_work(self) -> Path:
        return self.state / "dbt"

    @property
    def current(self) -> Path:
        return self.state / "current"

    @property
    def previous(self) -> Path | None:
        """The results that the published ones replaced."""
        with suppress(OSError):
            run = self.state / "runs" / (self.current / _REPLACED).read_text()
            return run if (run / WAREHOUSE).is_file() else None
        return None

    @property
    def checkpoints(self) -> Path:
        return self.state / "checkpoints"

    @contextmanager
    def building(self) -> Iterator[Path]:
        """Hold OUT and yield an empty folder, which is removed unless it gets published."""
        self._require_ours()
        try:
            (self.state / "runs").mkdir(parents=True, exist_ok=True)
        except (FileExistsError, NotADirectoryError, PermissionError) as error:
            raise InputError(
                f"{self.root} cannot hold the results ({error.strerror}). Choose another --out."
            ) from None
        try:
            lock = FileLock(self.state / "lock").acquire(timeout=0)
        except Timeout:
            raise InputError(
                f"Another run is writing to {self.root}. Wait for it, or choose another --out."
            ) from None
        with lock:
            self._move_ready_files()
            self._remove_unpublished_runs()
            build = self.state / "runs" / "next"  # dbt parses afresh whenever this path changes.
            build.mkdir()
            try:
                yield build
            finally:
                self._remove_unpublished_runs()

    def restore(self) -> None:
        """Publish the previous results again. Those that they replace become the previous ones."""
        require_warehouse(self.root)
        with self.building() as build:
            if (previous := self.previous) is None:
                raise InputError(f"{self.root} has no earlier results. These are its first.")
            others = shutil.ignore_patterns(_REPLACED)
            shutil.copytree(
                previous, build, ignore=others, copy_function=_link_or_copy, dirs_exist_ok=True
            )
            self.publish(build)

    def publish(self, build: Path) -> None:
        if replaced := self._published_run():
            (build / _REPLACED).write_text(replaced.name)
        flush(build)
        names = [name for name in PUBLISHED if (build / name).exists()]
        try:
            (build / "probe").symlink_to(WAREHOUSE)
        except OSError:
            build.rename(self.state / "ready")
            self._move_ready_files()
            self._remove_all_but(names)
            return
        (build / "probe").unlink()
        build = build.rename(build.with_name(uuid.uuid4().hex))

        current = self.current.relative_to(self.root)
        # New links dangle until the switch, so even a first run appears all at once.
        for name in names:
            if not os.path.lexists(self.root / name):
                self._link(self.root / name, current / name)
        self._link(self.current, build.relative_to(self.state))
        # A copy of OUT may hold plain files where the links were.
        for name in names:
            if not (self.root / name).is_symlink():
                self._link(self.root / name, current / name)
        self._remove_all_but(names)

    def _published_run(self) -> Path | None:
        """A folder among the runs with what is published now."""
        if not (self.root / WAREHOUSE).is_file():
            return None
        if (self.root / WAREHOUSE).is_symlink() and self.current.is_symlink():
            return self.current.resolve()
        (run := self.state / "runs" / uuid.uuid4().hex).mkdir()
        for path in (self.root / name for name in PUBLISHED):
            if path.is_dir():
                shutil.copytree(path, run / path.name, copy_function=_link_or_copy)
            elif path.is_file():
                _link_or_copy(path, run / path.name)
        return run

    def _remove_all_but(self, names: list[str]) -> None:
        for name in set(PUBLISHED) - set(names):
            if os.path.lexists(self.root / name):
                (self.root / name).rename(self._scrap())

    def _require_ours(self) -> None:
        """Publishing replaces these names, which must not be someone else's files."""
        taken = [
            n for n in PUBLISHED if (self.root / n).exists() and not (self.root / n).is_symlink()
        ]
        if not taken:
            return
        if (self.state / "runs").is_dir() and not self._has_strangers(taken):
            return
        if WAREHOUSE not in taken:
            raise InputError(
                f"{self.root} already has a {taken[0]} of its own. Choose another --out."
            )
        open_published(self.root).close()

    def _has_strangers(self, plain: list[str]) -> bool:
        """Among linked results, a plain file that the published run lacks is someone else's."""
        is_linked = (self.root / WAREHOUSE).is_symlink()
        return is_linked and any(not (self.current / name).exists() for name in plain)

    def _link(self, path: Path, target: Path) -> None:
        link = self._scrap()
        link.symlink_to(target, target_is_directory=not target.suffix)
        self._replace(link, path)

    def _move_ready_files(self) -> None:
        ready = self.state / "ready"
        if ready.is_dir():
            for name in PUBLISHED:
                if (ready / name).exists():
                    self._replace(ready / name, self.root / name)
            self._replace(ready, self.current)

    def _replace(self, source: Path, path: Path) -> None:
        # A rename replaces a file or a link in one step, but not a folder.
        if path.is_dir() and not (source.is_symlink() and path.is_symlink()):
            path.rename(self._scrap())
        source.replace(path)

    def _scrap(self) -> Path:
        return self.state / "runs" / f"scrap-{uuid.uuid4().hex}"

    def _remove_unpublished_runs(self) -> None:
        kept = {run.resolve() for run in (self.current, self.previous) if run}
        for run in (self.state / "runs").iterdir():
            if run.is_symlink() or run.is_file():
                run.unlink()
            elif run.resolve() not in kept:
                shutil.rmtree(run, ignore_errors=True)


def _link_or_copy(source: str | Path, target: str | Path) -> None:
    try:
        os.link(os.path.realpath(source), target)
    except OSError:
        shutil.copy2(source, target)


def flush(folder: Path) -> None:
    """A power cut after the switch must not find the new files half written."""
    for path in folder.rglob("*"):
        if path.is_file():
            with path.open("rb+") as file:
                os.fsync(file.fileno())
