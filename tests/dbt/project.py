"""The project's own SQL, run in memory on a few rows, without dbt's start-up."""

from pathlib import Path

import duckdb
import jinja2
import pandas as pd

from firmstress_cli.configuration import RunSettings
from firmstress_cli.inputs.records import create_raw_schema
from firmstress_cli.warehouse.run_record import record_settings

SEEDS = Path(__file__).parents[2] / "seeds"


class Returned(Exception):  # noqa: N818
    """How a dbt macro gives back something other than text."""


def give_back(value):
    raise Returned(value)


class Project:
    def __init__(self, manifest):
        self._nodes = {node["name"]: node for node in manifest["nodes"].values()}
        self._jinja = jinja2.Environment(extensions=["jinja2.ext.do"])
        self._jinja.globals |= {
            "return": give_back,
            "config": lambda **_: "",
            "source": "{}.{}".format,
            "ref": self._refer,
        }
        for macro in manifest["macros"].values():
            if macro["package_name"] == "firmstress" and macro["macro_sql"].startswith("{% macro"):
                self._jinja.globals[macro["name"]] = self._macro(macro["name"], macro["macro_sql"])
        declared = {source["name"]: source["columns"] for source in manifest["sources"].values()}
        self._jinja.globals["input_columns"] = declared.get
        self._rendered, self._parents = {}, []

    def on(self, settings=None, **tables):
        """Each table stands for the model of its name or, after `raw_`, fills that input."""
        return Warehouse(self, RunSettings(**settings or {}), tables)

    def sql(self, name):
        """A node's query, and the models that it reads."""
        if name not in self._rendered:
            node, self._parents = self._nodes[name], []
            if node["resource_type"] == "seed":
                return f"from '{SEEDS / name}.csv'", []
            assert node["language"] == "sql", f"{name} is a Python model: give its rows"
            query = self._jinja.from_string(node["raw_code"]).render()
            self._rendered[name] = query, self._parents
        return self._rendered[name]

    def render(self, template):
        """SQL of a test's own, which may call the project's macros."""
        self._parents = []
        return self._jinja.from_string(template).render()

    def _refer(self, name):
        self._parents.append(name)
        return name

    def _macro(self, name, source):
        template = self._jinja.from_string(source)

        def call(*arguments, **keywords):
            try:
                return getattr(template.make_module(), name)(*arguments, **keywords)
            except Returned as returned:
                return returned.args[0]

        return call


class Warehouse:
    """Builds a model, and whatever it needs that was not given, when it is first asked for."""

    def __init__(self, project, settings, tables):
        self._project, self._built = project, set(tables)
        self.connection = duckdb.connect(config={"threads": 1})
        create_raw_schema(self.connection)
        record_settings(self.connection, settings)
        for name, rows in tables.items():
            given = (
                self.connection.sql(rows)
                if isinstance(rows, str)
                else self.connection.from_df(pd.DataFrame(rows))
            )
            if name.startswith("raw_"):
                given.query("given", "from given")
                self.connection.execute(f"insert into raw.{name[4:]} by name from given")
            else:
                given.create(name)

    def rows(self, name, where="true"):
        self._build(name)
        return self.connection.sql(f"from {name} where {where} order by all").df()

    def _build(self, name):
        if name not in self._built:
            query, parents = self._project.sql(name)
            for parent in parents:
                self._build(parent)
            self.connection.execute(f"create table {name} as {query}")
            self._built.add(name)
