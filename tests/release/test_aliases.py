"""Names that have moved give a program what the release gave it."""

import importlib
import json
from pathlib import Path

import pytest

from benchmarks.release import release_command
from firmstress.released.aliases import ALIASES
from tests.release.test_surface import python
from tests.support import labelled_rows

pytestmark = pytest.mark.xdist_group("aliases")


def leaves(value, path=""):
    """Every value that is given, by its path."""
    if isinstance(value, dict | list):
        for key, part in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(part, f"{path}/{key}")
    elif value is not None:
        yield path, value


def test_a_released_program_gives_the_released_results(release, tmp_path):
    labelled_rows(firms=150).to_parquet(tmp_path / "rows.parquet")
    arguments = Path(__file__).with_name("program.py"), tmp_path / "rows.parquet"
    old, new = (
        dict(leaves(json.loads(python(*arguments, env=env))))
        for env in (release_command(release)[1], None)
    )
    assert len(old) > 5000
    for path, value in old.items():
        # The release let rounding error split tied ranks.
        tolerance = 0.2 if path.endswith("wilcoxon_p_value") else 1e-6
        expected = (
            pytest.approx(value, rel=tolerance, abs=1e-8) if isinstance(value, float) else value
        )
        assert new[path] == expected, path


@pytest.mark.parametrize("old", [old for old in ALIASES if ":" in old])
def test_an_old_name_is_the_new_object(old):
    module, name = old.split(":")
    old_home, home = (importlib.import_module(f"firmstress.{m}") for m in (module, ALIASES[old]))
    assert getattr(old_home, name) is getattr(home, name)


def test_a_name_that_never_was_is_still_refused():
    with pytest.raises(ImportError):
        from firmstress.validation.metrics import nothing  # noqa: F401
