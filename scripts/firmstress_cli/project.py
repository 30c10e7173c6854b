"""Where the dbt project, seeds and expectation suites are, in a wheel or in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_BUNDLED = _PACKAGE / "bundled"

ROOT = _BUNDLED if _BUNDLED.is_dir() else _PACKAGE.parents[1]
DBT_PROJECT = ROOT / "dbt_project"
SEEDS = ROOT / "seeds"
EXPECTATIONS = ROOT / "expectations"
