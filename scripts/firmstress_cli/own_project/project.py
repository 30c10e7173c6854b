"""A user's dbt project on disk. A run builds from a copy, which it publishes with the results."""

import hashlib
import json
import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import yaml

from firmstress.default_models import OWN_MODELS
from firmstress.errors import InputError
from firmstress_cli.own_project.declarations import Declarations
from firmstress_cli.own_project.package import PACKAGE

PROJECT_FILE = "dbt_project.yml"
_FILES = (PROJECT_FILE, "selectors.yml", ".dbtignore")
_FOLDERS = {
    "model-paths": "models", "seed-paths": "seeds", "macro-paths": "macros", "test-paths": "tests",
    "snapshot-paths": "snapshots", "analysis-paths": "analyses", "docs-paths": "models",
    "function-paths": "functions",
}  # fmt: skip


@dataclass(frozen=True)
class OwnProject:
    root: Path

    @cached_property
    def configuration(self) -> dict[str, Any]:
        path = self.root / PROJECT_FILE
        if not path.is_file():
            raise InputError(
                f"There is no dbt project in {self.root}. Name its folder with --project, start "
                "one with `firmstress init`, or run without one with --set project=null."
            )
        try:
            found = yaml.safe_load(path.read_bytes())
        except yaml.YAMLError as error:
            raise InputError(f"{path} is not valid YAML: {error}") from None
        if not isinstance(found, dict) or found.get("name") in (None, PACKAGE):
            raise InputError(f"{path} needs a `name`, and one other than {PACKAGE}.")
        return found

    @cached_property
    def declarations(self) -> Declarations:
        return Declarations.read(self.configuration.get("vars") or {}, self.root / PROJECT_FILE)

    @property
    def packages(self) -> Path:
        """Where dbt looks for installed packages."""
        return self._inside(self.configuration.get("packages-install-path", "dbt_packages"))

    def files(self) -> list[Path]:
        """All that dbt and the plug-ins read, but for firmstress itself."""
        named = [
            self._inside(folder)
            for key, usual in _FOLDERS.items()
            for folder in self.configuration.get(key) or [usual]
        ]
        others = [path for path in self.packages.glob("*") if path.name != PACKAGE]
        tops = [*(self.root / name for name in (*_FILES, OWN_MODELS)), *named, *others]
        return sorted({file.relative_to(self.root) for top in tops for file in _walk(top)})

    def copy_to(self, folder: Path) -> None:
        for file in self.files():
            (folder / file).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(self.root / file, folder / file)

    def digest(self) -> str:
        return self._digest(self.files())

    def fit_digest(self) -> str:
        """Of what can reach a fit, which is everything if it reconfigures the package's models."""
        sections = (self.configuration.get(kind) or {} for kind in ("models", "seeds"))
        if any(PACKAGE in section for section in sections):
            return self.digest()
        plug_ins = [file for file in self.files() if file.parts[0] == OWN_MODELS]
        declared = self.declarations.model_dump(
            exclude={kind: {"__all__": {"description"}} for kind in Declarations.model_fields}
        )
        if not any(declared.values()):
            return ""
        return json.dumps(declared) + self._digest(plug_ins if declared["own_models"] else [])

    def _digest(self, files: list[Path]) -> str:
        digest = hashlib.sha256()
        for file in files:
            digest.update(file.as_posix().encode() + b"\0" + (self.root / file).read_bytes())
        return digest.hexdigest()

    def _inside(self, folder: str) -> Path:
        if Path(folder).is_absolute() or ".." in Path(folder).parts or not Path(folder).parts:
            raise InputError(
                f'{self.root / PROJECT_FILE}: "{folder}" must be a folder within the project, '
                "so that a run can keep a copy of it."
            )
        return self.root / folder


def _walk(path: Path) -> Iterator[Path]:
    if path.is_file():
        yield path
    elif path.is_dir():
        for entry in path.iterdir():
            if entry.name != "__pycache__" and not entry.name.startswith("."):
                yield from _walk(entry)
