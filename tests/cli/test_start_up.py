"""What keeps everyday commands quick. The benchmark times them."""

import subprocess
import sys


def test_scores_previews_and_checks_import_no_fitter_and_no_dbt():
    modules = ("main", "api", "loading", "stored.score", "stored.preview")
    imports = ", ".join(f"firmstress_cli.{name}" for name in modules)
    program = (
        f"import sys, {imports}, firmstress.default_models.monotone_boosting; print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    slow = {"dbt", "great_expectations", "scipy.stats", "sklearn", "statsmodels", "xgboost"}
    assert "duckdb" in loaded and not slow.intersection(loaded)
