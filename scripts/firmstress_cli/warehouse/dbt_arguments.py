"""Read a dbt command line as dbt would, and tell whether its results may be published."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any, Self

from firmstress.errors import InputError

BUILDING = {"build", "run", "seed", "snapshot"}
# These write, but not a build that could be completed and tested.
TRIALS = {"clone", "retry", "run-operation"}
# They choose nodes, or change only how dbt works and reports. Any other flag, as those of a later
# dbt, stops a build from being published.
HARMLESS_FLAGS = {
    "select", "exclude", "selector", "resource_types", "exclude_resource_types",
    "indirect_selection", "full_refresh", "fail_fast", "threads", "single_threaded", "show",
    "store_failures", "warn_error", "warn_error_options", "state", "sqlparse", "version_check",
    "debug", "quiet", "print", "printer_width", "use_colors", "use_colors_file", "write_json",
    "log_level", "log_level_file", "log_format", "log_format_file", "log_path", "target_path",
    "log_file_max_bytes", "log_cache_events", "record_timing_info", "show_all_deprecations",
    "show_resource_report", "send_anonymous_usage_stats", "partial_parse", "static_parser",
    "populate_cache", "cache_selected_only", "use_fast_test_edges",
}  # fmt: skip
# With one of these, dbt must parse the project for itself.
_PARSING_FLAGS = {"vars", "project_dir", "profiles_dir", "profile", "target", "partial_parse"}
_PARSING_COMMANDS = {"parse", "docs", "retry", "debug", "deps", "clean", ""}


@dataclass(frozen=True)
class DbtArguments:
    command: str  # The first word of it. Empty where there is none.
    flags: dict[str, Any]  # Those that were given, by dbt's own names.

    @classmethod
    def read(cls, arguments: Sequence[str]) -> Self:
        import click
        from dbt.cli.main import cli

        command, rest = cli, list(arguments)
        words: list[str] = []
        flags: dict[str, Any] = {}
        while True:
            try:
                given, rest, _ = command.make_parser(click.Context(command)).parse_args(rest)
            except click.UsageError as error:
                raise InputError(f"dbt: {error.format_message()}") from None
            flags |= given
            if not rest or not isinstance(command, click.Group):
                return cls(next(iter(words), ""), flags)
            if rest[0] not in command.commands:
                known = ", ".join(sorted(command.commands))
                raise InputError(f'dbt has no command "{rest[0]}". It has {known}.')
            words.append(rest[0])
            command, rest = command.commands[rest[0]], rest[1:]

    @property
    def obstacle(self) -> str | None:
        """What stops a command that writes from being published."""
        if self.command in TRIALS:
            return f"`dbt {self.command}` is not a build"
        # `--no-empty` and its like ask for what happens anyway.
        others = [
            n for n, value in self.flags.items() if n not in HARMLESS_FLAGS and value is not False
        ]
        if self.command in BUILDING and others:
            return f"--{others[0].replace('_', '-')} makes this a trial"
        return None

    @property
    def publishes(self) -> bool:
        return self.command in BUILDING and self.obstacle is None

    @property
    def is_help(self) -> bool:
        return not self.command or bool(self.flags.keys() & {"help", "version"})

    @property
    def parses_anew(self) -> bool:
        return self.command in _PARSING_COMMANDS or bool(_PARSING_FLAGS & self.flags.keys())

    def own_vars(self, settings: Collection[str]) -> dict[str, Any]:
        from dbt.config.utils import parse_cli_vars
        from dbt_common.exceptions import DbtBaseException

        try:
            given = parse_cli_vars(self.flags.get("vars", "{}"))
        except DbtBaseException:
            raise InputError("--vars takes a YAML mapping, as in '{my_var: 1}'.") from None
        if named := sorted(given.keys() & set(settings)):
            raise InputError(
                f"{named[0]} is a setting, which belongs to a whole run. "
                "Change it with `firmstress run --set`."
            )
        return dict(given)
