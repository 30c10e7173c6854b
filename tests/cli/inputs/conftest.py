import pytest

from tests.cli.inputs.postgresql_server import PASSWORD, running_server


@pytest.fixture(scope="session")
def postgresql():
    """Tests that use it share the xdist group "sources", so that one server is started."""
    with running_server() as server, pytest.MonkeyPatch.context() as patch:
        patch.setenv("REGISTRY_PASSWORD", PASSWORD)
        yield server
