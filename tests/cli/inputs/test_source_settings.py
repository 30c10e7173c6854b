"""The setting `sources` never holds or repeats a password."""

import traceback

import duckdb
import pytest

from firmstress.errors import InputError
from firmstress_cli.configuration import command_layer, file_layer, resolve_settings
from firmstress_cli.warehouse.run_record import record_run, record_settings, stored_settings
from tests.cli.inputs.samples import rows


def refusal(action):
    with pytest.raises(InputError) as caught:
        action()
    return "".join(traceback.format_exception(caught.value, limit=0))


@pytest.mark.parametrize(
    "text",
    [
        "sources: {macro: {postgresql: 'postgresql://me:hunter2@db/risk'}}",
        "sources: {macro: {postgresql: 'postgresql://me:1/hunter2@db/risk'}}",
        "sources: {macro: {postgresql: 'postgresql://db/risk?pass%77ord=hunter2'}}",
        "sources: {macro: {postgresql: 'host=db password=hunter2'}}",
        "sources: {macro: {postgresql: 'postgresql://db/risk', password: hunter2}}",
        "sources: {macro: {postgresql: 'postgresql://db/risk', password: *hunter2}}",
        "sources: {macro: {postgresql: 'postgresql://db/risk', key:hunter2}}",
        "sources: {macro: {duckdb: 'postgresql://me:hunter2@db/risk'}}",
        "sources: {password: hunter2}",
        "sources: postgresql://me:hunter2@db/risk",
        "seed: postgresql://me:hunter2@db/risk",
    ],
)
def test_a_written_password_is_refused_and_not_repeated(tmp_path, text):
    (tmp_path / "firmstress.yml").write_text(text)
    assert "hunter2" not in refusal(lambda: resolve_settings(file_layer(tmp_path)))
    for assignment in (text, text.replace(": ", "=", 1)):
        assert "hunter2" not in refusal(lambda a=assignment: resolve_settings(command_layer([a])))


def test_stored_settings_need_no_database_and_hold_no_password(tmp_path, monkeypatch):
    monkeypatch.setenv("SECRET", "hunter2")
    sources = {
        "macro": {"duckdb": "gone.duckdb", "table": "{{ 1 }}"},
        "events": {"postgresql": "postgresql://me@db/risk", "password_env": "SECRET"},
    }
    settings = resolve_settings(("Test", {"sources": sources}))
    with duckdb.connect() as connection:
        connection.execute("create schema raw; create schema marts")
        record_run(connection, settings)
        record_settings(connection, settings)
        connection.execute("create view marts.dim_run as from raw.run")
        assert stored_settings(connection) == settings
        assert type(settings).from_relation(connection.table("raw.settings")) == settings
        assert "hunter2" not in str(rows(connection, "from raw.run, raw.settings"))
    assert "sources" not in settings.dbt_vars()
