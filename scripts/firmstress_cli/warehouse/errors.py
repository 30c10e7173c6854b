"""A failure of the build, as opposed to bad input."""

from pathlib import Path
from typing import NamedTuple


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
