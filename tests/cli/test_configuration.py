import re

import duckdb
import pytest

from firmstress.errors import InputError
from firmstress_cli import project
from firmstress_cli.api.settings import settings_for
from firmstress_cli.configuration import (
    RunSettings,
    command_layer,
    default_settings,
    file_layer,
    resolve_settings,
)
from firmstress_cli.warehouse.kept_models import require_same_method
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


def test_a_method_gives_a_releases_switches_together():
    def changed(method):
        settings = resolve_settings(command_layer([f"method={method}"]))
        assert settings == RunSettings(method=method)
        return {name: value for name, value in settings if value != default_settings()[name]}

    assert changed("current") == {}
    second = {"method": "859b245", "arcsinh_unit": 1, "responses": "assumed", "spread_per_gdp": 0}
    second |= {"downturn_stress": 0, "provisions_scope": "lender", "income_scope": "firms"}
    assert changed("859b245") == second | {"population": "closed"}
    first = {"method": "8d9e831", "accounting_rules": "refined"}
    assert changed("8d9e831") == first | RunSettings.former_values()


def test_a_switch_from_any_layer_overrides_the_method_and_is_stored():
    in_file = "The file", {"arcsinh_unit": None, "pd_population": "borrowers"}
    settings = resolve_settings(in_file, command_layer(["method=8d9e831"]))
    assert (settings.arcsinh_unit, settings.pd_population) == (None, "borrowers")
    assert settings.resampler == "fast"
    assert RunSettings.from_stored(settings.model_dump()) == settings


def test_kept_models_hold_their_own_switches_under_another_method(tmp_path):
    with duckdb.connect(tmp_path / "warehouse.duckdb") as connection:
        connection.execute(
            "create schema marts; create schema intermediate;"
            "create table intermediate.int_champion as select 'logit_1' as model;"
            "create table intermediate.int_fitted_model as from intermediate.int_champion;"
            "create table marts.dim_run as select 5 as format_version, ? as settings",
            [RunSettings().model_dump_json()],
        )
    settings = settings_for(tmp_path, {"keep_models": True, "method": "8d9e831"}, tmp_path)
    require_same_method(tmp_path, settings)
    assert (settings.arcsinh_unit, settings.macro_response) == (None, "constrained")
    assert settings.lender_method == "expected_loss"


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
        ("method=[1]", "'current', '859b245' or '8d9e831'"),
        ("models=xgbost", "the nearest is xgboost"),
        ("champion={{ 1 }}", "not valid YAML"),
        ("seed", "key=value"),
    ],
)
def test_a_bad_setting_is_refused_with_a_remedy(assignment, message):
    with pytest.raises(InputError, match=re.escape(message)):
        resolve_settings(command_layer([assignment]))


@pytest.mark.parametrize(
    ("channel", "said"),
    [
        ({"driver": "oil", "account": "costs"}, "a driver must be one of .*commodity_price"),
        ({"driver": "commodity_price", "account": "wages"}, "'sales', 'costs'"),
        ({"driver": "commodity_price", "account": "costs", "exposure": "sales"}, "needs another"),
    ],
)
def test_a_channel_that_cannot_work_is_refused_with_what_would(channel, said):
    with pytest.raises(InputError, match=said):
        resolve_settings(("test", {"channels": [channel]}))
