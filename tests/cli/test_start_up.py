"""What keeps everyday commands quick. The benchmark times them."""

import subprocess
import sys
from types import SimpleNamespace

from firmstress.workers import on_threads
from firmstress_cli.compute.turns import QuickTurns
from firmstress_cli.warehouse.overhead import drop_idle_macros


def test_scores_previews_and_checks_import_no_fitter_and_no_dbt():
    modules = ("main", "api", "loading", "stored.score", "stored.preview")
    imports = ", ".join(f"firmstress_cli.{name}" for name in modules)
    program = (
        f"import sys, {imports}, firmstress.default_models.monotone_boosting; print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    slow = {"dbt", "great_expectations", "scipy.stats", "sklearn", "statsmodels", "xgboost"}
    assert "duckdb" in loaded and not slow.intersection(loaded)


def test_turns_are_quick_only_while_tasks_run():
    usual = sys.getswitchinterval()
    ((_, during),) = QuickTurns(on_threads)(lambda *_: sys.getswitchinterval(), None, [0], 1)
    assert during < usual == sys.getswitchinterval()


def test_a_macro_is_kept_if_a_model_a_hook_or_a_kept_macro_names_it():
    class Config(dict):
        materialized = "view"

    bodies = {
        "first": "{{ adapter.dispatch('second')() }}", "duckdb__second": "", "in_hook": "",
        "materialization_view_duckdb": "", "default__drop_relation": "",
        "materialization_snapshot_default": "{{ merge() }}", "merge": "",
    }  # fmt: skip
    macros = {
        name: SimpleNamespace(name=name, unique_id=name, macro_sql=sql, package_name="dbt")
        for name, sql in bodies.items()
    }
    model = SimpleNamespace(
        raw_code="{{ dbt.first() }}",
        config=Config(post_hook=["{{ in_hook() }}"]),
        depends_on=SimpleNamespace(macros=[]),
    )
    drop_idle_macros(manifest := SimpleNamespace(macros=macros, nodes={"model": model}))
    assert macros.keys() - manifest.macros.keys() == {"materialization_snapshot_default", "merge"}
