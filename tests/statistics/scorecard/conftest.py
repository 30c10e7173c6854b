import pytest
from threadpoolctl import threadpool_limits


@pytest.fixture(scope="module", autouse=True)
def one_thread():
    """As in a run. On problems this small, BLAS threads cost many times what they save."""
    with threadpool_limits(1):
        yield
