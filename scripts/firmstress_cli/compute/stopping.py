"""Give up the remaining tasks once a build is stopped. dbt would wait for all of them."""

from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError
from dataclasses import dataclass, field
from threading import Event
from typing import Any

from firmstress.workers import Runner, Work


@dataclass(frozen=True)
class Stoppable:
    inner: Runner
    stopped: Event = field(default_factory=Event)

    def __call__(
        self, work: Work, shared: Any, tasks: Sequence[Any], cores: int
    ) -> Iterator[tuple[int, Any]]:
        for result in self.inner(work, shared, tasks, cores):
            if self.stopped.is_set():
                raise CancelledError
            yield result
