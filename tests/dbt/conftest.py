"""The dbt project, parsed once and built nowhere."""

import json
import os
import subprocess
import sys

import pytest

from firmstress_cli.project import DBT_PROJECT, ROOT
from firmstress_cli.warehouse.parses import NO_CONNECTION, take_from_cache
from tests.dbt.project import Project


@pytest.fixture(scope="session")
def manifest(tmp_path_factory):
    folder = tmp_path_factory.mktemp("parsed")
    command = [sys.executable, "-m", "dbt.cli.main", "parse", "--project-dir", DBT_PROJECT]
    command += ["--profiles-dir", ROOT, "--target-path", folder / "target", "--log-path", folder]
    take_from_cache(folder)
    subprocess.run(command, env=os.environ | NO_CONNECTION, check=True, capture_output=True)
    return json.loads((folder / "target/manifest.json").read_bytes())


@pytest.fixture(scope="session")
def project(manifest):
    return Project(manifest)
