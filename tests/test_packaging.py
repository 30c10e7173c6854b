"""What the package says that it needs, held against what it imports and how it is installed."""

import ast
import shutil
import subprocess
import sys
import tomllib
from importlib import metadata

import pytest
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet
from packaging.utils import canonicalize_name

from firmstress_cli import project

DECLARED = tomllib.loads((project.ROOT / "pyproject.toml").read_text())["project"]
OURS = {"firmstress", "firmstress_dbt", "firmstress_cli"}
PYTHONS = ("3.10", "3.11", "3.12", "3.13", "3.14")


def requirements():
    extras = (lines for name, lines in DECLARED["optional-dependencies"].items() if name != "dev")
    lines = [*DECLARED["dependencies"], *(line for lines in extras for line in lines)]
    return {canonicalize_name(each.name): each for each in map(Requirement, lines)}


def imported():
    for folder in ("models_py", "scripts/firmstress_cli"):
        for path in (project.ROOT / folder).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_bytes())):
                if isinstance(node, ast.Import):
                    yield from (alias.name.partition(".")[0] for alias in node.names)
                elif isinstance(node, ast.ImportFrom) and not node.level:
                    yield node.module.partition(".")[0]


def test_every_library_that_is_imported_is_declared():
    declared, providers = requirements().keys(), metadata.packages_distributions()
    providers["distributed"] = ["dask"]  # Through its extra of that name.
    libraries = set(imported()) - OURS - sys.stdlib_module_names
    missing = [name for name in libraries if not declared & map(canonicalize_name, providers[name])]
    assert "duckdb" in libraries and missing == []


def test_the_tested_versions_are_within_the_bounds():
    lines = (project.ROOT / "constraints.txt").read_text().splitlines()
    pinned = dict(line.split("==") for line in lines if "==" in line)
    bounds = {name: each.specifier for name, each in requirements().items() if name in pinned}
    assert len(bounds) > 20 and [name for name in bounds if pinned[name] not in bounds[name]] == []


def test_versions_that_are_known_to_fail_are_outside_the_bounds():
    assert list(SpecifierSet(DECLARED["requires-python"]).filter(PYTHONS)) == list(PYTHONS[1:4])
    assert "0.14.0" not in requirements()["imbalanced-learn"].specifier


def make_environment(folder, **versions):
    """With only these Pythons on the path. Each prints its name in place of making one."""
    for name, version in versions.items():
        (path := folder / name.replace("_", ".")).write_text(
            f"#!{sys.executable} -S\n"
            "import sys\n"
            f"sys.version_info = {(*map(int, version.split('.')), 0)}\n"
            f"exec(sys.argv[2]) if sys.argv[1] == '-c' else print('made by {path.name}')\n"
        )
        path.chmod(0o755)
    command = [shutil.which("make"), f"VENV={folder}/venv", f"{folder}/venv/bin/python"]
    return subprocess.run(
        command, cwd=project.ROOT, env={"PATH": str(folder)}, capture_output=True, text=True
    )


@pytest.mark.parametrize("version", PYTHONS)
def test_make_takes_just_the_pythons_that_the_package_allows(tmp_path, version):
    done = make_environment(tmp_path, python3=version)
    if version in SpecifierSet(DECLARED["requires-python"]):
        assert "made by python3" in done.stdout
    else:
        assert done.returncode and "needs Python 3.11, 3.12 or 3.13" in done.stderr


def test_make_looks_past_a_python_that_is_too_new(tmp_path):
    done = make_environment(tmp_path, python3="3.14", python3_12="3.12")
    assert "made by python3.12" in done.stdout
