import pytest

from tests.cli.importers.macro.samples import Folder


@pytest.fixture
def folder(tmp_path):
    return Folder(tmp_path)
