"""The pages on commands and on marts, as Markdown."""

from collections.abc import Iterable, Iterator, Sequence
from enum import Enum
from typing import Any

import yaml
from typer.main import get_command

from firmstress_cli import project
from firmstress_cli.main import app

_WRITTEN = "<!-- `make manual` writes this page from the code. -->"
_TIERS = {
    "headline": "Start from these.",
    "detail": "What lies behind the headline: every model's results, the validation, the checks.",
    "replication": "The tables and figures of "
    "[the five papers](methods/overview.md#the-five-papers), worked out on your data.",
}


def commands() -> str:
    root = get_command(app)
    lines = [
        "# Commands",
        _WRITTEN,
        "The exit status is 0 when done, 2 for bad input or usage, 130 after Ctrl-C and 1 for "
        "anything else. These options go before the command:",
        _flags(root),
    ]
    for words, command in _leaves(root, ["firmstress"]):
        arguments = [
            each.name.upper() if each.required else f"[{each.name.upper()}]"
            for each in command.params
            if each.param_type_name == "argument"
        ]
        usage = f"`{' '.join([*words, *arguments])}`"
        lines += [f"## {' '.join(words[1:])}", f"{usage}: {_one_line(command.help)}"]
        lines += [_flags(command)] if command.params else []
    return "\n\n".join(lines) + "\n"


def marts() -> str:
    files = (project.DBT_PROJECT / "models/marts").rglob("*.yml")
    documents = (yaml.load(file.read_bytes(), yaml.CSafeLoader) for file in files)
    models = sorted((m for d in documents for m in d.get("models", [])), key=lambda m: m["name"])
    lines = [
        "# Marts",
        _WRITTEN,
        "These are the tables in schema `marts`. `firmstress sql NAME` describes the columns of "
        "one, and [querying](querying.md) shows how to use them.",
    ]
    for tier, meaning in _TIERS.items():
        rows = (
            (f"`{model['name']}`", model["description"])
            for model in models
            if model["config"]["meta"]["tier"] == tier
        )
        lines += [f"## {tier.capitalize()}", meaning, _table(["mart", "holds"], rows)]
    return "\n\n".join(lines) + "\n"


PAGES = {"commands.md": commands, "marts.md": marts}


def _leaves(command: Any, words: list[str]) -> Iterator[tuple[list[str], Any]]:
    for name, child in getattr(command, "commands", {}).items():
        yield from _leaves(child, [*words, name])
    if not hasattr(command, "commands"):
        yield words, command


def _flags(command: Any) -> str:
    return _table(["", "default", "meaning"], map(_flag, command.params))


def _flag(flag: Any) -> tuple[str, str, str]:
    is_argument = flag.param_type_name == "argument"
    spellings = [flag.name.upper()] if is_argument else [*flag.opts, *flag.secondary_opts]
    default = "required" if flag.required else ""
    if not flag.required and flag.default is not None and flag.default is not False:
        default = f"`{flag.default}`"
    members = type(flag.default) if isinstance(flag.default, Enum) else ()
    choices = ", ".join(f"`{member.value}`" for member in members)
    meaning = f"{flag.help or ''} {f'One of {choices}.' if choices else ''}"
    return ", ".join(f"`{spelling}`" for spelling in spellings), default, meaning


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = (headings, ["---"] * len(headings), *rows)
    return "\n".join(f"| {' | '.join(map(_one_line, line))} |" for line in lines)


def _one_line(text: str) -> str:
    return " ".join(text.split()).replace("|", "\\|")
