"""Every dbt command and flag, held against whether its results may be published."""

import click
import pytest
from dbt.cli.main import cli

from firmstress.errors import InputError
from firmstress_cli.configuration import RunSettings
from firmstress_cli.warehouse.dbt_arguments import HARMLESS_FLAGS, DbtArguments

PUBLISHING = {"build", "run", "seed", "snapshot"}
# Each changes what is built, or where, or from what.
TRIAL_FLAGS = {
    "empty", "sample", "event_time_start", "event_time_end", "vars", "defer", "defer_state",
    "favor_state", "deprecated_defer", "deprecated_favor_state", "deprecated_state", "target",
    "profile", "profiles_dir", "project_dir", "partial_parse_file_path", "partial_parse_file_diff",
    "use_experimental_parser", "export_saved_queries", "include_saved_query", "macro_debugging",
    "deprecated_print", "upload_to_artifacts_ingest_api", "version",
}  # fmt: skip
FLAGS = [(name, flag) for name in sorted(PUBLISHING) for flag in cli.commands[name].params]


def read(line):
    return DbtArguments.read(line.split())


@pytest.mark.parametrize("name", sorted(cli.commands))
def test_only_the_commands_that_build_tables_publish(name):
    group = cli.commands[name]
    for line in [f"{name} {sub}" for sub in getattr(group, "commands", [""])]:
        assert read(line).publishes == (name in PUBLISHING)


def test_every_flag_of_a_build_is_known_to_be_harmless_or_makes_it_a_trial():
    every = [*cli.params, *(flag for _, flag in FLAGS)]
    assert {flag.name for flag in every} == HARMLESS_FLAGS | TRIAL_FLAGS
    for name, flag in FLAGS:
        for spelling in flag.opts:
            given = read(f"{name} {spelling} {'' if flag.is_flag else 'x'}")
            assert given.publishes == (flag.name not in TRIAL_FLAGS), (name, spelling)


def test_a_flag_counts_before_the_command_too():
    for flag in (each for each in cli.params if isinstance(each, click.Option)):
        given = read(f"{flag.opts[0]} {'' if flag.is_flag else 'x'} build")
        assert (given.command, given.publishes) == ("build", flag.name not in TRIAL_FLAGS)


@pytest.mark.parametrize(
    ("line", "command", "publishes"),
    [
        ("ls -s run", "ls", False),
        ("test --select build seed", "test", False),
        ("--log-path run compile", "compile", False),
        ("run-operation build", "run-operation", False),
        ("run -s fct_run_history --empty", "run", False),
        ("run -s a b --sample=1", "run", False),
        ("run --help", "run", False),
        ("run --no-empty -s ls", "run", True),
        ("", "", False),
    ],
)
def test_no_other_word_is_taken_for_the_command(line, command, publishes):
    assert (read(line).command, read(line).publishes) == (command, publishes)


@pytest.mark.parametrize(("line", "message"), [("biuld", "no command"), ("run --emty", "emty")])
def test_a_misspelling_is_bad_input(line, message):
    with pytest.raises(InputError, match=message):
        read(line)


def test_a_var_of_ones_own_passes_and_a_setting_does_not():
    def given(text):
        return DbtArguments.read(["run", "--vars", text]).own_vars(RunSettings.model_fields)

    assert given("{mine: 1}") == {"mine": 1}
    with pytest.raises(InputError, match="run --set"):
        given("{tax_rate: 0.1}")
    with pytest.raises(InputError, match="YAML mapping"):
        given("[1]")
