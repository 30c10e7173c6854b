"""What users can rely on, as a flat mapping from names to descriptions, and what breaks it.

Run as a script, it prints the surface of whichever firmstress is first on the path. So it may use
only what the release has too.
"""

import ast
import dataclasses
import importlib
import inspect
import json
import pkgutil
import sys
from contextlib import suppress
from inspect import Parameter
from pathlib import Path

from pydantic import BaseModel
from typer.main import get_command

import firmstress
from firmstress_cli.configuration import default_settings
from firmstress_cli.inputs.tables import TABLES
from firmstress_cli.main import app

POSITIONAL, KEYWORD = Parameter.POSITIONAL_OR_KEYWORD.name, Parameter.KEYWORD_ONLY.name


def breaks(released, current):
    """Each way in which something written for `released` would fail on `current`."""
    found = []
    for name, old in released.items():
        if old.get("is_imported"):
            continue
        if (new := current.get(name)) is None:
            found.append(f"{name} is gone")
            continue
        found += [
            f"{name}: {fact} was {old[fact]!r} and is {new.get(fact)!r}"
            for fact in ("kind", "type", "default")
            if fact in old and old[fact] != new.get(fact)
        ]
        if "parameters" in old:
            problems = _parameter_breaks(old["parameters"], new.get("parameters", {}))
            found += [f"{name}: {problem}" for problem in problems]
        found += [
            f"{name}: subclasses must now define {method}"
            for method in new.get("abstract", [])
            if method not in old.get("abstract", [])
        ]
    return found


def additions(releases, current):
    """The public names that `current` defines and none of the releases has."""
    defined = {name for name, facts in current.items() if not facts.get("is_imported")}
    return defined.difference(*releases)


def _parameter_breaks(old, new):
    for name, was in old.items():
        if name not in new:
            yield f"{name} is gone"
        elif was["kind"] != new[name]["kind"]:
            yield f"{name} was {was['kind']} and is {new[name]['kind']}"
        elif was["kind"] != KEYWORD and _position(name, old) != _position(name, new):
            yield f"{name} has moved"
    required = [set(name.split(" or ")) for name, was in old.items() if was["is_required"]]
    for name, now in new.items():
        if now["is_required"] and not any(each <= set(name.split(" or ")) for each in required):
            yield f"{name} is now required"


def _position(name, parameters):
    """Among those that a caller can give by position."""
    unnamed = [key for key, parameter in parameters.items() if "POSITIONAL" in parameter["kind"]]
    return unnamed.index(name) if name in unnamed else None


def _parameter(kind, is_required):
    return {"kind": kind, "is_required": is_required}


def command_surface(command, name="firmstress"):
    parameters = {}
    for parameter in command.params:
        if parameter.param_type_name == "argument":
            parameters[parameter.name] = _parameter(POSITIONAL, parameter.required)
        else:
            for flag in (*parameter.opts, *parameter.secondary_opts):
                is_required = parameter.required and flag == parameter.opts[0]
                parameters[flag] = _parameter(KEYWORD, is_required)
    surface = {name: {"parameters": parameters}}
    for word, subcommand in getattr(command, "commands", {}).items():
        surface |= command_surface(subcommand, f"{name} {word}")
    return surface


def settings_surface(defaults):
    # Each set of rules keeps its figures, but a better one may become the default.
    return {
        name: {} if name == "accounting_rules" else {"default": default}
        for name, default in defaults.items()
    }


def input_surface(tables):
    """A folder takes tables, and a table columns, as a function takes keywords."""
    files = {table.name: _parameter(KEYWORD, not table.is_optional) for table in tables}
    surface = {"the data folder": {"parameters": files}}
    for table in tables:
        groups = {" or ".join(group): _parameter(KEYWORD, True) for group in table.required}
        columns = dict.fromkeys(table.columns, _parameter(KEYWORD, False))
        surface[table.name] = {"parameters": columns | groups}
        for column, kind in table.columns.items():
            surface[f"{table.name}.{column}"] = {"type": kind.sql_type}
    return surface


def package_surface(package, also=()):
    """`also` names modules that may have no file, and be there by alias."""
    surface = module_surface(package)
    for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
        if "._" not in found.name:
            surface |= module_surface(importlib.import_module(found.name))
    for name in also:
        with suppress(ImportError):
            surface |= module_surface(importlib.import_module(name))
    return surface


def module_surface(module):
    """An imported name promises nothing, but it keeps the promise of a name that has moved.

    One that is left out of `__all__` counts as imported.
    """
    package = module.__name__.partition(".")[0]
    source = Path(module.__file__).read_bytes() if hasattr(module, "__file__") else b""
    defined = set(_defined_names(ast.parse(source)))
    defined.intersection_update(vars(module).get("__all__", defined))
    surface = {module.__name__: {"kind": "module"}}
    for name, value in inspect.getmembers(module):
        if name.startswith("_") or inspect.ismodule(value):
            continue
        for path, facts in _describe(f"{module.__name__}.{name}", value, package):
            surface[path] = facts | {"is_imported": name not in defined}
    return surface


def api_surface():
    """With the defaults of its arguments. The first release has none."""
    try:
        api = importlib.import_module("firmstress_cli.api")
    except ImportError:
        return {}
    surface = {}
    for name in api.__all__:
        value = getattr(api, name)
        surface |= _describe(f"api.{name}", value, value.__module__.partition(".")[0])
        for path, function in {name: value, **vars(value)}.items():
            if inspect.isfunction(function) and not path.startswith("_"):
                surface |= {
                    f"api.{function.__qualname__}({key})": {"default": repr(each.default)}
                    for key, each in inspect.signature(function).parameters.items()
                    if each.default is not Parameter.empty
                }
    return surface


def mart_surface(connection):
    columns = connection.sql(
        "select table_name, column_name, data_type from duckdb_columns() "
        "where schema_name = 'marts'"
    )
    return {f"{mart}.{column}": {"type": kind} for mart, column, kind in columns.fetchall()}


def _defined_names(node):
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.FunctionDef | ast.ClassDef):
            yield child.name
        elif isinstance(child, ast.Name) and isinstance(child.ctx, ast.Store):
            yield child.id
        elif not isinstance(child, ast.comprehension):
            yield from _defined_names(child)


def _describe(path, value, package):
    if not _is_from(package, value):
        yield path, {}
    elif inspect.isclass(value):
        abstract = sorted(getattr(value, "__abstractmethods__", ()))
        yield path, {"kind": "class", "parameters": _signature(value), "abstract": abstract}
        for name in _member_names(value, package):
            yield f"{path}.{name}", _member(value, name)
    elif inspect.isroutine(value):
        yield path, {"kind": "function", "parameters": _signature(value)}
    else:
        yield path, {}


def _is_from(package, value):
    return str(getattr(value, "__module__", "")).partition(".")[0] == package


def _member_names(cls, package):
    """With those it inherits from the package's own classes, so that one may move to a base."""
    names = {name for base in cls.__mro__ if _is_from(package, base) for name in vars(base)}
    if dataclasses.is_dataclass(cls):
        names |= {field.name for field in dataclasses.fields(cls)}
    if issubclass(cls, BaseModel):
        names |= set(cls.model_fields)
    return sorted(name for name in names if not name.startswith("_") or name == "__call__")


def _member(cls, name):
    """Fields, properties and constants are all read alike, so one may become another."""
    member = inspect.getattr_static(cls, name, None)
    if isinstance(member, classmethod | staticmethod):
        return {"kind": "class method", "parameters": _signature(getattr(cls, name))}
    if inspect.isfunction(member):
        return {"kind": "method", "parameters": _signature(member)}
    return {"kind": "attribute"}


def _signature(function):
    try:
        parameters = inspect.signature(function).parameters
    except ValueError:  # An exception that keeps the built-in constructor has none.
        return {}
    return {
        name: _parameter(
            parameter.kind.name,
            parameter.default is Parameter.empty and not parameter.kind.name.startswith("VAR_"),
        )
        for name, parameter in parameters.items()
    }


if __name__ == "__main__":
    surfaces = {
        "commands": command_surface(get_command(app)),
        "settings": settings_surface(default_settings()),
        "inputs": input_surface(TABLES),
        "python": package_surface(firmstress, sys.argv[1:]),
        "api": api_surface(),
    }
    print(json.dumps(surfaces))
