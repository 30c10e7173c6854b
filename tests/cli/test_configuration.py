import re

import duckdb
import pytest

from firmstress.errors import InputError
from firmstress_cli import project
from firmstress_cli.configuration import (
    RunSettings,
    command_layer,
    default_settings,
    file_layer,
    resolve_settings,
)
from firmstress_cli.warehouse.run_record import record_settings


def test_every_setting_is_documented_and_its_default_is_valid():
    manual = (project.ROOT / "docs/settings.md").read_text()
    assert set(re.findall(r"^\| `(\w+)` \|", manual, re.MULTILINE)) == set(default_settings())
    assert resolve_settings() == RunSettings()


def test_sql_and_python_read_the_same_settings_back():
    settings = resolve_settings(command_layer(['run_label="it\'s {{ 1 }}"', "gdp_shocks_pct=[]"]))
    with duckdb.connect() as connection:
        connection.execute("create schema raw")
        record_settings(connection, settings)
        stored = connection.table("raw.settings")
        assert stored.select("run_label, tax_rate, draws").fetchall() == [
            ("it's {{ 1 }}", 0.35, None)
        ]
        assert RunSettings.from_relation(stored) == settings


def test_a_setting_that_a_run_did_not_record_keeps_the_method_it_had():
    settings = RunSettings.from_stored({"seed": 3})
    assert (settings.seed, settings.macro_response, settings.resampler) == (
        3,
        "unconstrained",
        "fast",
    )


def test_the_command_line_overrides_the_file(tmp_path):
    (tmp_path / "firmstress.yml").write_text("tax_rate: 0.2\nseed: 5\n")
    settings = resolve_settings(
        file_layer(tmp_path), command_layer(["seed=7"], models="xgboost, logit_1")
    )
    assert (settings.tax_rate, settings.seed, settings.models) == (0.2, 7, ["xgboost", "logit_1"])


@pytest.mark.parametrize(
    ("assignment", "message"),
    [
        ("taxrate=0.3", "The nearest is tax_rate"),
        ("tax_rate=35", "tax_rate cannot be 35"),
        ("tax_rate=.nan", "tax_rate cannot be nan"),
        ("accounting_rules=new", "'empirical', 'published' or 'refined'"),
        ("models=xgbost", "the nearest is xgboost"),
        ("champion={{ 1 }}", "not valid YAML"),
        ("seed", "key=value"),
    ],
)
def test_a_bad_setting_is_refused_with_a_remedy(assignment, message):
    with pytest.raises(InputError, match=re.escape(message)):
        resolve_settings(command_layer([assignment]))
