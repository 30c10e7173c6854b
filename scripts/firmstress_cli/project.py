"""Where the dbt project, seeds and expectation suites are, in a wheel or in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_BUNDLED = _PACKAGE / "bundled"

IS_CLONE = not _BUNDLED.is_dir()
ROOT = _PACKAGE.parents[1] if IS_CLONE else _BUNDLED
DBT_PROJECT = ROOT / "dbt_project"
PYTHON_MODELS = ROOT / "models_py/models"
SEEDS = ROOT / "seeds"
EXPECTATIONS = ROOT / "expectations"
