"""The rules of docs/architecture.md, held against dbt's own graph."""

import re

import jinja2
import pytest

from firmstress_cli import project
from firmstress_cli.warehouse.reuse import UNFITTED_SETTINGS, UNFITTED_TABLES
from tests.end_to_end.machinery import FITS

pytestmark = pytest.mark.xdist_group("graph")

MAY_READ = {
    "staging": {"raw"},
    "intermediate": {"seeds", "staging", "intermediate"},
    "marts": {"seeds", "staging", "intermediate", "marts"},
}
PREFIXES = {"staging": "stg_", "intermediate": "int_", "marts": ("dim_", "fct_", "rpt_")}


@pytest.fixture(scope="module")
def nodes(manifest):
    return manifest["nodes"] | manifest["sources"]


@pytest.fixture(scope="module")
def models(nodes):
    return [node for node in nodes.values() if node["resource_type"] == "model"]


def parents(node):
    return node.get("depends_on", {}).get("nodes", [])


def breaches(nodes):
    return [
        f"{node['name']} reads {nodes[parent]['name']}"
        for node in nodes.values()
        if node["resource_type"] == "model"
        for parent in parents(node)
        if nodes[parent]["schema"] not in MAY_READ[node["schema"]]
    ]


def code(node, macros):
    """A node's own, and that of the project's macros that it calls."""
    called = (macros[name] for name in node.get("depends_on", {}).get("macros", []))
    own = (code(macro, macros) for macro in called if macro["package_name"] == "firmstress")
    return "\n".join([node.get("raw_code") or node.get("macro_sql", ""), *own])


def test_each_layer_reads_only_those_before_it(nodes, models):
    assert breaches(nodes) == []
    assert all(model["name"].startswith(PREFIXES[model["schema"]]) for model in models)


def test_an_intermediate_that_reads_a_mart_is_caught(nodes):
    key = "model.firmstress.int_loan"
    wrong = nodes[key] | {"depends_on": {"nodes": ["model.firmstress.fct_pd"]}}
    assert breaches(nodes | {key: wrong}) == ["int_loan reads fct_pd"]


def test_nothing_behind_a_fit_reads_what_a_reused_run_may_change(manifest, nodes, models):
    pending = [model["unique_id"] for model in models if "fit" in model["tags"]]
    assert set(FITS) <= {nodes[key]["name"] for key in pending}
    behind = set()
    while pending:
        behind.add(key := pending.pop())
        pending += set(parents(nodes[key])) - behind
    assert not {f"source.firmstress.raw.{table}" for table in UNFITTED_TABLES} & behind
    sql = "\n".join(code(nodes[key], manifest["macros"]) for key in behind)
    read = set(re.findall(r"\bsettings?(?:\('|\.)(\w+)", sql))
    assert "default_days_past_due" in read
    assert not read & UNFITTED_SETTINGS


def test_no_sql_reads_json_or_a_var(manifest, models):
    for model in (model for model in models if model["language"] == "sql"):
        sql = code(model, manifest["macros"])
        # The one var is what a user's own project declares.
        assert not re.search(r"->|from_json|json_(?!group_object)|\bvar\((?!name)", sql), model[
            "name"
        ]


def test_no_view_uses_a_function_that_duckdb_1_lacks(manifest, models):
    views = [model for model in models if model["config"]["materialized"] == "view"]
    assert [v["name"] for v in views if re.search(r"\bif\(", code(v, manifest["macros"]))] == []


def test_every_model_and_source_column_is_described(manifest, models):
    columns = [
        column for source in manifest["sources"].values() for column in source["columns"].values()
    ]
    assert all(column["data_type"] for column in columns)
    described = [*models, *manifest["sources"].values(), *columns]
    assert [each["name"] for each in described if not each["description"]] == []


def test_every_table_has_a_tested_grain(nodes, models):
    tested = {
        node["attached_node"]
        for node in nodes.values()
        if (node.get("test_metadata") or {}).get("name") == "grain"
    }
    tables = [model for model in models if model["config"]["materialized"] == "table"]
    assert [model["name"] for model in tables if model["unique_id"] not in tested] == []


def test_notices_have_codes_of_their_own_and_the_report_asks_for_real_ones(models):
    codes = [c for model in models for c in re.findall(r"'(\w+)' as code", model["raw_code"])]
    assert len(codes) == len(set(codes))
    report = (project.ROOT / "scripts/firmstress_cli/report").rglob("*.py")
    asked = {c for path in report for c in re.findall(r'\.notice\(\s*"(.*?)"', path.read_text())}
    assert asked and asked <= set(codes)


def test_every_mart_with_numbers_tests_that_they_are_finite(nodes, models):
    tested = {
        node["attached_node"]
        for node in nodes.values()
        if (node.get("test_metadata") or {}).get("kwargs", {}).get("is_finite")
    }
    for model in (model for model in models if model["schema"] == "marts"):
        types = {column["data_type"] for column in model["columns"].values()}
        assert "double" not in types or model["unique_id"] in tested, model["name"]


@pytest.mark.parametrize("name", ["stg_lenders", "rating_scale", "financials"])
def test_a_users_node_that_would_stand_in_for_one_of_ours_is_refused(manifest, nodes, name):
    def refuse(message):
        raise ValueError(message)

    def check(graph):
        source = manifest["macros"]["macro.firmstress.require_own_parents"]["macro_sql"]
        known = {"graph": {"nodes": graph}, "exceptions": {"raise_compiler_error": refuse}}
        jinja2.Template(source).make_module(known).require_own_parents()

    theirs = {"name": name, "package_name": "bank", "original_file_path": "models/theirs.sql"}
    check(nodes | {"theirs": theirs})
    reader = {"name": "int_any", "package_name": "firmstress", "depends_on": {"nodes": ["theirs"]}}
    with pytest.raises(ValueError, match=f"models/theirs.sql: firmstress has its own {name}"):
        check(nodes | {"theirs": theirs, "reader": reader})


def test_kept_models_keep_their_split_of_the_rows_and_follow_todays_firms(models):
    for model in (model for model in models if model["language"] == "python"):
        is_kept = bool({"fit", "with_fit"} & set(model["tags"]))
        assert is_kept or "load_study" not in model["raw_code"], model["name"]
        if is_kept and re.search(r'ref\("int_(base_)?feature"', model["raw_code"]):
            assert "holds_firms" in model["tags"], model["name"]


def test_the_route_reads_only_tables_that_its_start_declares(nodes):
    source = (project.ROOT / "models_py/firmstress_dbt/route.py").read_text()
    read = set(re.findall(r"\b(?:int|stg)_\w+", source)) - {"int_route_start"}
    starts = [nodes[f"model.firmstress.{name}"] for name in ("int_route_start", "int_sector_shock")]
    declared = {nodes[key]["name"] for start in starts for key in parents(start)}
    assert len(read) > 5 and read - declared == set()
