"""The dbt project, parsed once and built nowhere."""

import json

import pytest

from firmstress_cli.configuration import RunSettings
from firmstress_cli.warehouse.dbt import Dbt
from tests.dbt.project import Project


@pytest.fixture(scope="session")
def manifest(tmp_path_factory):
    folder = tmp_path_factory.mktemp("parsed")
    Dbt(folder, folder, RunSettings()).parse().write(str(folder / "manifest.json"))
    return json.loads((folder / "manifest.json").read_bytes())


@pytest.fixture(scope="session")
def project(manifest):
    return Project(manifest)
