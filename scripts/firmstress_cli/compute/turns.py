"""Give tasks on threads quick turns at Python's lock, and dbt long ones.

Each of a fit's many short array calls waits out the switch interval while dbt holds the lock.
Between two of dbt's own threads, a short interval only wastes time.
"""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from firmstress.workers import Runner, Work

_QUICK_SECONDS, _LONG_SECONDS = 0.0005, 0.05


@contextmanager
def long_turns() -> Iterator[None]:
    usual = sys.getswitchinterval()
    sys.setswitchinterval(_LONG_SECONDS)
    try:
        yield
    finally:
        sys.setswitchinterval(usual)


@dataclass(frozen=True)
class QuickTurns:
    inner: Runner
    _usual_seconds: float = field(default_factory=sys.getswitchinterval)
    _under_way: list[Work] = field(default_factory=list)

    def __call__(
        self, work: Work, shared: Any, tasks: Sequence[Any], cores: int
    ) -> Iterator[tuple[int, Any]]:
        self._under_way.append(work)
        sys.setswitchinterval(_QUICK_SECONDS)
        try:
            yield from self.inner(work, shared, tasks, cores)
        finally:
            self._under_way.pop()
            if not self._under_way:
                sys.setswitchinterval(self._usual_seconds)
