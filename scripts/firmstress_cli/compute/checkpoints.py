"""Save the long stages' results task by task, so that an interrupted run resumes."""

import shutil
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pyarrow as pa

from firmstress.workers import Runner, Work, resumable_stage


@dataclass(frozen=True)
class Checkpoints:
    inner: Runner
    folder: Path  # Named for the fingerprint. Its siblings are stale.
    on_step: Callable[[str], None]

    def __call__(
        self, work: Work, shared: Any, tasks: Sequence[Any], cores: int
    ) -> Iterator[tuple[int, Any]]:
        if (stage := resumable_stage(work)) is None:
            yield from self.inner(work, shared, tasks, cores)
            return
        self._prepare()
        paths = [self.folder / f"{stage}-{position}.arrow" for position in range(len(tasks))]
        saved = {
            position: table
            for position, path in enumerate(paths)
            if (table := _read(path)) is not None
        }
        yield from saved.items()

        pending = [position for position in range(len(tasks)) if position not in saved]
        results = self.inner(work, shared, [tasks[position] for position in pending], cores)
        for done, (index, table) in enumerate(results, len(saved) + 1):
            _write(table, paths[pending[index]])
            self.on_step(
                f"{stage}, {done} of {len(tasks)}" + (f" ({len(saved)} resumed)" if saved else "")
            )
            yield pending[index], table

    def _prepare(self) -> None:
        self.folder.mkdir(parents=True, exist_ok=True)
        for stale in set(self.folder.parent.iterdir()) - {self.folder}:
            shutil.rmtree(stale, ignore_errors=True)  # Another stage may be removing it too.


def _read(path: Path) -> pa.Table | None:
    try:
        return pa.ipc.open_file(pa.BufferReader(path.read_bytes())).read_all()
    except (OSError, pa.ArrowInvalid):  # Absent, or cut short before its footer.
        return None


def _write(table: pa.Table, path: Path) -> None:
    with path.open("wb") as file, pa.ipc.new_file(file, table.schema) as writer:
        writer.write_table(table)
