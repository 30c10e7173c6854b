"""Have Great Expectations run a load's checks, and write its data docs.

The load is judged first by the suites' bounds, so that a run need not wait for the library to
start. Nothing is published until the library has found the same.
"""

import gc
import os
import pickle
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path
from subprocess import DEVNULL, PIPE, Popen
from tempfile import TemporaryDirectory
from typing import Any, Self

import numpy as np
import pandas as pd

from firmstress_cli import process
from firmstress_cli.inputs.checks.bounds import BoundsValidator
from firmstress_cli.inputs.checks.data_docs import write_data_docs
from firmstress_cli.inputs.checks.suites import Outcome

# Beyond this many measures, the library's start-up is little of a run, and memory counts.
_MOST_CELLS_ASIDE = 30_000_000


@dataclass(frozen=True)
class Review:
    """Runs suites by their bounds, and keeps them for the library."""

    suites: list[tuple[dict[str, Any], pd.DataFrame, list[Outcome]]] = field(default_factory=list)

    def validate(self, definition: dict[str, Any], frame: pd.DataFrame) -> list[Outcome]:
        outcomes = BoundsValidator().validate(definition, frame)
        self.suites.append((definition, frame, outcomes))
        return outcomes

    def conclude(self, docs_dir: Path) -> None:
        with process.importing:
            from firmstress_cli.inputs.checks.validator import Validator

        library = Validator()
        for definition, frame, outcomes in self.suites:
            for ours, theirs in zip(outcomes, library.validate(definition, frame), strict=True):
                if not np.array_equal(ours.failing_rows, theirs.failing_rows):
                    raise RuntimeError(f"Great Expectations judges {ours.name} differently.")
        write_data_docs(library.context, docs_dir)
        library.close()


@dataclass
class ReviewAside:
    """Concludes a review in another process, which imports the library while the inputs load."""

    _scratch: Path
    _process: Popen[bytes] | None = None
    _begun: tuple[Path, Path] | None = None  # The stored review, and where its docs go.

    @classmethod
    @contextmanager
    def open(cls, cores: int, folder: Path) -> Iterator[Self]:
        with TemporaryDirectory(dir=folder) as scratch:
            if cores == 1 or "great_expectations" in sys.modules:
                yield cls(Path(scratch))
                return
            streams = {"stdin": PIPE, "stdout": DEVNULL, "stderr": DEVNULL}
            with process.start(conclude_stored, [scratch], **streams) as other:
                try:
                    yield cls(Path(scratch), other)
                finally:
                    other.kill()

    def start(self, review: Review, docs_dir: Path) -> None:
        is_small = sum(frame.size for _, frame, _ in review.suites) <= _MOST_CELLS_ASIDE
        if self._process and is_small:
            (self._scratch / "review").write_bytes(pickle.dumps(review))
            self._begun = self._scratch / "review", docs_dir
        if self._process and self._process.stdin:
            self._process.stdin.close()  # Its sign to begin, or to end if there is no review.
        if not self._begun:
            review.conclude(docs_dir)

    def wait(self) -> None:
        if not (self._process and self._begun):
            return
        stored, docs_dir = self._begun
        if self._process.wait() == 0:
            shutil.copytree(self._scratch / "docs", docs_dir, dirs_exist_ok=True)
        else:  # Here, whatever stopped it is reported.
            pickle.loads(stored.read_bytes()).conclude(docs_dir)


def conclude_stored() -> None:
    """The other end of ReviewAside."""
    process.take_over()
    if sys.platform != "win32":
        os.nice(5)  # It is not needed until the run's end.
    import_module("firmstress_cli.inputs.checks.validator")
    sys.stdin.read()
    scratch = Path(sys.argv[1])
    pickle.loads((scratch / "review").read_bytes()).conclude(scratch / "docs")
    gc.freeze()  # Or Python spends seconds on collecting garbage as it exits.
