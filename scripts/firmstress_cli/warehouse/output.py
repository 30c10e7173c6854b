"""The OUT folder: build aside, then publish every file in one step.

Each run is built in OUT/.firmstress/runs/next, and gets an id of its own when it is published.
The names in OUT are symbolic links through OUT/.firmstress/current, so a single rename moves all
of them to the new run. Where there are no symbolic links, the files are moved one by one, and a
move cut short is finished next time.
"""

import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from firmstress.errors import InputError
from firmstress_cli.warehouse.database import WAREHOUSE, open_published

PARQUET, DATA_DOCS = "parquet", "data_docs"
REPORT, WORKBOOK = "report.html", "summary.xlsx"
PUBLISHED = (WAREHOUSE, PARQUET, DATA_DOCS, WORKBOOK, REPORT)
LAST_CHECK = "last_check_docs"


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

    def publish(self, build: Path) -> None:
        _flush(build)
        try:
            (build / "probe").symlink_to(WAREHOUSE)
        except OSError:
            build.rename(self.state / "ready")
            self._move_ready_files()
            return
        (build / "probe").unlink()
        build = build.rename(build.with_name(uuid.uuid4().hex))

        names = [name for name in PUBLISHED if (build / name).exists()]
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

    def _require_ours(self) -> None:
        """Publishing replaces these names, which must not be someone else's files."""
        taken = [
            n for n in PUBLISHED if (self.root / n).exists() and not (self.root / n).is_symlink()
        ]
        if not taken or (self.state / "runs").is_dir():
            return
        if WAREHOUSE not in taken:
            raise InputError(
                f"{self.root} already has a {taken[0]} of its own. Choose another --out."
            )
        open_published(self.root).close()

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
            shutil.rmtree(ready)

    def _replace(self, source: Path, path: Path) -> None:
        # A rename replaces a file or a link in one step, but not a folder.
        if path.is_dir() and not (source.is_symlink() and path.is_symlink()):
            path.rename(self._scrap())
        source.replace(path)

    def _scrap(self) -> Path:
        return self.state / "runs" / f"scrap-{uuid.uuid4().hex}"

    def _remove_unpublished_runs(self) -> None:
        published = self.current.resolve()
        for run in (self.state / "runs").iterdir():
            if run.is_symlink():
                run.unlink()
            elif run.resolve() != published:
                shutil.rmtree(run, ignore_errors=True)


def _flush(folder: Path) -> None:
    """A power cut after the switch must not find the new files half written."""
    for path in folder.rglob("*"):
        if path.is_file():
            with path.open("rb+") as file:
                os.fsync(file.fileno())
