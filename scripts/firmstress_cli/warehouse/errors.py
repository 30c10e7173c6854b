"""A failure of the build, as opposed to bad input."""

import errno
import os
from pathlib import Path
from typing import NamedTuple

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


class Failure(NamedTuple):
    node: str
    message: str
    package: str | None = None  # With `file`, unknown where dbt could not read the project.
    file: str = ""


class BuildError(Exception):
    """dbt models or tests failed."""

    def __init__(self, failures: list[Failure], log: Path) -> None:
        super().__init__(failures, log)
        self.failures, self.log = failures, log
        self.nodes = {failure.node for failure in failures}

    def __str__(self) -> str:
        lines = [
            f"{each.node}{f' ({each.file})' if each.file else ''}: {each.message}"
            for each in self.failures
        ]
        return "\n".join([*lines, f"The log is in {self.log}."])


class HalfPublishedError(OSError):
    """Some of the files were moved into place, and one could not be."""


def is_full_disk(error: BaseException | None) -> bool:
    """DuckDB, dbt and the others each wrap it in an error of their own, with the system's words."""
    while error is not None:
        if any(os.strerror(code) in str(error) for code in _NO_ROOM):
            return True
        error = error.__cause__ or error.__context__
    return False
