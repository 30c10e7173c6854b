"""Spare a build the work that dbt does for every node and that nothing uses."""

import gc
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from typing import Any
from unittest.mock import patch

_WORD = re.compile(r"\w+")
_ADAPTER_PREFIX = re.compile(r"^(default|duckdb)__")
# What dbt calls from Python, where no template names it.
_CALLED_BY_DBT = (
    "check_schema_exists", "create_schema", "drop_relation", "generate_alias_name",
    "generate_database_name", "generate_schema_name", "get_columns_in_relation",
    "list_function_relations_without_caching", "list_relations_without_caching", "list_schemas",
    "py_script_postfix", "rename_relation",
)  # fmt: skip


def drop_idle_macros(manifest: Any) -> None:
    """dbt binds every macro anew for each model and test, though few can ever be called.

    Any word in a template counts as a call. A name that is put together as it runs does not.
    """
    idle: dict[str, list[Any]] = {}
    for macro in manifest.macros.values():
        idle.setdefault(_ADAPTER_PREFIX.sub("", macro.name), []).append(macro)

    texts = {" ".join(_CALLED_BY_DBT)}
    texts.update(m.macro_sql for m in manifest.macros.values() if m.package_name == "firmstress")
    for node in manifest.nodes.values():
        hooks = [*node.config.get("pre_hook", []), *node.config.get("post_hook", [])]
        kind = f"materialization_{node.config.materialized}"
        texts.update([node.raw_code, f"{kind}_default {kind}_duckdb", str(hooks)])
        texts.update([str(getattr(node, "test_metadata", "")), *node.depends_on.macros])

    needed = set()
    while texts:
        for word in set(_WORD.findall(texts.pop())):
            for macro in idle.pop(_ADAPTER_PREFIX.sub("", word), ()):
                needed.add(macro.unique_id)
                texts.add(macro.macro_sql)
    manifest.macros = {key: macro for key, macro in manifest.macros.items() if key in needed}
    manifest._macros_by_name = manifest._macros_by_package = None


@contextmanager
def shortcuts() -> Iterator[None]:
    """For the length of one dbt command."""
    from dbt_common.behavior_flags import BehaviorFlagRendered
    from dbt_common.clients import agate_helper

    make_tester = cache(agate_helper.build_type_tester)

    def type_tester(text_columns: Iterable[str], string_null_values: Any = ("null", "")) -> Any:
        return make_tester(frozenset(text_columns), string_null_values)

    with (
        # dbt would compile a calendar's patterns anew for each query's result.
        patch.object(agate_helper, "build_type_tester", type_tester),
        patch.object(agate_helper, "empty_table", cache(agate_helper.empty_table)),
        # And search every imported module for the name of a flag's author.
        patch.object(BehaviorFlagRendered, "_default_source", lambda _: "dbt", create=True),
    ):
        gc.freeze()  # What is there already outlives the command, so need not be swept.
        try:
            yield
        finally:
            gc.unfreeze()


@contextmanager
def without_debug_events() -> Iterator[None]:
    """dbt makes a message of each, several for a query, before it finds that no log wants them."""
    from dbt_common.events import event_manager_client as client
    from dbt_common.events.base_types import DebugLevel, EventLevel
    from dbt_common.events.event_manager import EventManager

    def put_off(event: Any, *arguments: Any, **fields: Any) -> None:
        vars(event)["complete"] = partial(super(DebugLevel, event).__init__, *arguments, **fields)

    class Brief(EventManager):
        def fire_event(self, e: Any, level: Any = None, *more: Any, **named: Any) -> None:
            if (level or e.level_tag()) != EventLevel.DEBUG:
                vars(e).pop("complete", lambda: None)()
                super().fire_event(e, level, *more, **named)

    usual = client.get_event_manager()
    client.ctx_set_event_manager(Brief())
    try:
        with patch.object(DebugLevel, "__init__", put_off):
            yield
    finally:
        client.ctx_set_event_manager(usual)
