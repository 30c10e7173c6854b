"""A failure of the build, as opposed to bad input."""

from pathlib import Path


class BuildError(Exception):
    """dbt models or tests failed."""

    def __init__(self, failures: dict[str, str], log: Path) -> None:
        lines = [f"{node}: {message}" for node, message in failures.items()]
        super().__init__("\n".join([*lines, f"The log is in {log}."]))
        self.nodes = set(failures)
