"""What stays on every Dask worker until it is taken away.

Scattered data would not: Dask's memory manager drops all copies but one, and no one can replace
that. And if a worker dies while data is scattered to all, Dask fails, or waits for it for ever.
"""

import tempfile
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from distributed import WorkerPlugin

from firmstress.default_models import OWN_MODELS
from firmstress_cli.own_project.plug_ins import importable


class Resident(WorkerPlugin):
    def __init__(self, content: Any) -> None:
        self.content = content


class PlugIns(WorkerPlugin):
    """A project's own default models."""

    def __init__(self, project: Path) -> None:
        sources = (project / OWN_MODELS).rglob("*.py")
        self.files = {path.relative_to(project).as_posix(): path.read_bytes() for path in sources}

    def setup(self, worker: Any) -> None:
        self._installed = ExitStack()
        root = Path(self._installed.enter_context(tempfile.TemporaryDirectory()))
        for name, content in self.files.items():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_bytes(content)
        self._installed.enter_context(importable(root))

    def teardown(self, worker: Any) -> None:
        self._installed.close()
