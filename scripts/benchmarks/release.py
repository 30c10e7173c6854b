"""The released code, taken from git history, to run beside the current code."""

import io
import os
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

RELEASES = {1: "8d9e831", 4: "859b245"}  # By the format of their warehouses.
RELEASE = RELEASES[max(RELEASES)]
REPOSITORY = Path(__file__).resolve().parents[2]


class MissingReleaseError(Exception):
    """The release is not in the history, as in a shallow clone or a source archive."""


def unpack_release(folder: Path, repository: Path = REPOSITORY, commit: str = RELEASE) -> Path:
    command = ["git", "-C", str(repository), "archive", "--format=zip", commit]
    try:
        archive = subprocess.run(command, capture_output=True, check=True).stdout
    except FileNotFoundError:
        raise MissingReleaseError(f"Commit {commit} cannot be read. Install git.") from None
    except subprocess.CalledProcessError as error:
        raise MissingReleaseError(
            f"Commit {commit} cannot be read ({error.stderr.decode(errors='replace').strip()}). "
            "Use a full clone, or run `git fetch --unshallow`."
        ) from None
    with ZipFile(io.BytesIO(archive)) as files:
        files.extractall(folder)
    return folder


def release_command(folder: Path) -> tuple[list[str], dict[str, str]]:
    """The `firmstress` command of the code unpacked in `folder`, and the environment it needs.

    PYTHONPATH comes before an installed copy, and dbt's subprocesses inherit it. Only the working
    directory would come earlier, and -P leaves that out.
    """
    sources = [str(folder.resolve() / name) for name in ("models_py", "scripts")]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sources)}
    return [sys.executable, "-P", "-m", "firmstress_cli"], environment
