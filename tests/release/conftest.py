"""The releases' code, each unpacked once."""

import os
from functools import cache

import pytest

from benchmarks.release import RELEASES, MissingReleaseError, unpack_release


@pytest.fixture(scope="session")
def release_of(tmp_path_factory):
    @cache
    def unpacked(version):
        try:
            return unpack_release(tmp_path_factory.mktemp("release"), commit=RELEASES[version])
        except MissingReleaseError as error:
            if os.environ.get("CI"):  # A skip would let it pass without having compared anything.
                raise
            pytest.skip(str(error))

    return unpacked


@pytest.fixture(scope="session")
def release(release_of):
    """The first."""
    return release_of(1)
