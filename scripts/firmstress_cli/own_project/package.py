"""This project as a dbt package: one folder, since a package cannot reach outside itself."""

import shutil
from pathlib import Path

import yaml

from firmstress_cli import project

PACKAGE = "firmstress"
# Unit tests check the code, and dbt takes its usual materializations from the root project alone.
_LEFT_OUT = ("unit_tests.yml", "materializations.sql", "__pycache__")
_PATH_KEYS = ("model-paths", "seed-paths", "macro-paths", "test-paths")


def write_package(folder: Path) -> None:
    """In place of whatever is there."""
    configuration = yaml.safe_load((project.DBT_PROJECT / "dbt_project.yml").read_bytes())
    if folder.is_symlink():
        folder.unlink()
    shutil.rmtree(folder, ignore_errors=True)
    for key in _PATH_KEYS:
        inside = [path.removeprefix("../") for path in configuration[key]]
        for source, target in zip(configuration[key], inside, strict=True):
            shutil.copytree(
                project.DBT_PROJECT / source,
                folder / target,
                ignore=shutil.ignore_patterns(*_LEFT_OUT),
                copy_function=shutil.copyfile,  # An installation's files may be read-only.
            )
        configuration[key] = inside
    for key in ("profile", "flags", "analysis-paths"):
        del configuration[key]
    (folder / "dbt_project.yml").write_text(yaml.safe_dump(configuration), encoding="utf-8")
