"""Trace a failed build to the user's own file, if one of theirs is the cause."""

import re
from pathlib import Path

from firmstress.default_models import OWN_MODELS
from firmstress_cli.own_project.package import PACKAGE
from firmstress_cli.own_project.project import PROJECT_FILE, OwnProject
from firmstress_cli.warehouse.errors import BuildError, Failure

_PLUG_IN_FRAME = re.compile(rf'File ".*[/\\]({OWN_MODELS}[/\\].*?\.py)", line (\d+)')
_PLUG_IN_FAULT = re.compile(rf"OwnModelError: ({OWN_MODELS}/\S+\.py): (.*)")
_TAKEN_NAME = re.compile(r"TAKEN OVER BY (.*?): (.*)")
_WITH_OWN_RATIOS = ("int_feature", "int_path_ratio")


def own_faults(error: BuildError, copy: OwnProject, root: Path) -> list[str]:
    """The build ran on `copy`, but the files to mend are under `root`."""
    return [fault for each in error.failures if (fault := _fault(each, copy, root))]


def _fault(failure: Failure, copy: OwnProject, root: Path) -> str | None:
    message = failure.message.replace(str(copy.root), str(root)).strip()
    if failure.package is None:  # The project could not be read, and dbt's message names the file.
        return f"The project in {root} cannot be built. {message}"
    if failure.package != PACKAGE:
        return f"{root / failure.file}: {failure.node} failed. {message}"
    if found := _PLUG_IN_FAULT.search(message) or _TAKEN_NAME.search(message):
        return f"{root / found[1]}: {found[2]}"
    if frames := _PLUG_IN_FRAME.findall(message):
        file, line = frames[-1]
        return f"{root / file}, line {line}: {message.splitlines()[-1].strip()}"
    if failure.node in _WITH_OWN_RATIOS and copy.declarations.own_ratios:
        return f"{root / PROJECT_FILE}: one of own_ratios cannot be worked out. {message}"
    return None
