"""Have Great Expectations run a load's checks, and write its data docs.

The load is judged first by the suites' bounds, so that a run need not wait for the library to
start. Nothing is published until the library has found the same.
"""

import os
import pickle
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from subprocess import DEVNULL
from tempfile import TemporaryDirectory
from typing import Any, Self

import numpy as np
import pandas as pd

from firmstress_cli.inputs.checks.bounds import BoundsValidator
from firmstress_cli.inputs.checks.data_docs import write_data_docs
from firmstress_cli.inputs.checks.suites import Outcome
from firmstress_cli.process import start, take_over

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
    """Concludes a review in another process, on the core that dbt leaves idle."""

    cores: int
    _leaving: ExitStack
    _collect: Callable[[], None] | None = None

    @classmethod
    @contextmanager
    def open(cls, cores: int) -> Iterator[Self]:
        with ExitStack() as leaving:
            yield cls(cores, leaving)

    def start(self, review: Review, docs_dir: Path) -> None:
        is_small = sum(frame.size for _, frame, _ in review.suites) <= _MOST_CELLS_ASIDE
        if self.cores == 1 or not is_small or "great_expectations" in sys.modules:
            review.conclude(docs_dir)
            return
        scratch = Path(self._leaving.enter_context(TemporaryDirectory()))
        (scratch / "review").write_bytes(pickle.dumps(review))
        process = start(conclude_stored, [scratch], stdout=DEVNULL, stderr=DEVNULL)
        self._leaving.enter_context(process)
        self._leaving.callback(process.kill)

        def collect() -> None:
            if process.wait() == 0:
                shutil.copytree(scratch / "docs", docs_dir, dirs_exist_ok=True)
            else:  # Here, whatever stopped it is reported.
                review.conclude(docs_dir)

        self._collect = collect

    def wait(self) -> None:
        if self._collect:
            self._collect()


def conclude_stored() -> None:
    """The other end of ReviewAside."""
    take_over()
    os.nice(10)  # It is not needed until the run's end.
    scratch = Path(sys.argv[1])
    pickle.loads((scratch / "review").read_bytes()).conclude(scratch / "docs")
