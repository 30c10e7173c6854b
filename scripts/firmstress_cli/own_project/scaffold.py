"""`firmstress init`: start a user's own project, and install this one in it for plain dbt."""

import re
import shutil
from pathlib import Path

from firmstress.errors import InputError
from firmstress_cli import project
from firmstress_cli.own_project.package import PACKAGE, write_package
from firmstress_cli.own_project.project import PROJECT_FILE, OwnProject

# What packages.yml points to, so that `dbt deps` needs no network.
LOCAL_PACKAGE = "firmstress_package"
_TEMPLATE = Path(__file__).parent / "template"
_GLUE = ("macros/firmstress.sql", "packages.yml")


def init(folder: Path) -> list[Path]:
    """The files written. None is replaced, and an existing project gets no examples."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Give a folder for the project.")
    files = {
        path.relative_to(_TEMPLATE).as_posix().removesuffix(".template"): path.read_text("utf-8")
        for path in sorted(_TEMPLATE.rglob("*.template"))
    }
    files[".gitignore"] = files.pop("gitignore")
    files["profiles.yml"] = (project.ROOT / "profiles.yml").read_text("utf-8")
    name = _project_name(folder)
    files[PROJECT_FILE] = files[PROJECT_FILE].replace("PROJECT_NAME", name)
    wanted = _GLUE if (folder / PROJECT_FILE).exists() else files

    written = [folder / file for file in wanted if not (folder / file).exists()]
    for path in written:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(files[path.relative_to(folder).as_posix()], encoding="utf-8")
    install(OwnProject(folder))
    return written


def next_steps(folder: Path) -> str:
    steps = [f"Build and publish it with: firmstress run DATA --project {folder}"]
    if not is_started_by_init(folder):
        steps.append(f"For plain dbt, add `- local: {LOCAL_PACKAGE}` to its packages.yml.")
    if ratios := OwnProject(folder).declarations.own_ratios:
        names = ", ".join(ratio.name for ratio in ratios)
        steps.append(f"The default models will also use {names}, from its {PROJECT_FILE}.")
    return "\n".join(steps)


def install(own: OwnProject) -> None:
    """The installed release, where `dbt deps` would put it."""
    installed = own.packages / PACKAGE
    write_package(own.root / LOCAL_PACKAGE)
    if not (installed.is_symlink() and installed.exists()):
        if installed.is_symlink():
            installed.unlink()
        shutil.rmtree(installed, ignore_errors=True)
        shutil.copytree(own.root / LOCAL_PACKAGE, installed)


def is_started_by_init(folder: Path) -> bool:
    packages = folder / "packages.yml"
    return packages.is_file() and LOCAL_PACKAGE.encode() in packages.read_bytes()


def _project_name(folder: Path) -> str:
    name = re.sub(r"[^a-z0-9]+", "_", folder.resolve().name.lower()).strip("_")
    is_usable = name[:1].isalpha() and name not in (PACKAGE, "dbt", "dbt_duckdb")
    return name if is_usable else f"own_{name}"
