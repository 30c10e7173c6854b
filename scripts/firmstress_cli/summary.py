"""What a command prints when it is done: notices, a short table, and where the outputs are."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from firmstress_cli import terminal
from firmstress_cli.inputs.profile import YearProfile, profile
from firmstress_cli.inputs.sources import seed_rows
from firmstress_cli.report.formats import count, in_round_units, percent, probability
from firmstress_cli.report.marts import Marts
from firmstress_cli.report.sections.summary import simulation_noise
from firmstress_cli.warehouse.database import open_published
from firmstress_cli.warehouse.output import PUBLISHED

_SHARES = {
    "debt_weighted_pd": "PD by\ndebt",
    "mean_pd": "Mean\nPD",
    "debt_share_cover_below_1": "Debt with\ncover < 1",
    "firm_share_negative_equity": "Negative\nequity",
    "firm_share_at_risk": "Firms\nat risk",
    "debt_share_at_risk": "Debt\nat risk",
}
_PROFILE_HEADINGS = [
    "Year", "Firms", "Assets", "Debt", "Also in\nlast year", "Default\nrate",
    "Sound, in\nthe panel", "Late, in\nthe panel",
]  # fmt: skip


def print_summary(out: Path) -> None:
    with open_published(out) as connection:
        notices = connection.sql(
            "select message from rpt_notice order by severity, topic, message"
        ).fetchall()
        base_year, is_synthetic = connection.sql(
            "select base_year, is_synthetic from dim_run"
        ).fetchall()[0]
        marts = Marts(connection)
        warnings = marts.warnings
        rows = marts.raw_rows(
            "from rpt_stress_summary where breakdown = 'all' order by scenario, year"
        )

    print_notices(message for (message,) in notices)
    firms, champion = rows[0]["base_firms"], rows[0]["model"]
    heading = f"\n{firms:,} {'synthetic ' if is_synthetic else ''}firms, stressed from {base_year}."
    terminal.results.print(heading + (f" PDs are from {champion}." if champion else ""))
    terminal.print_table(
        ["Scenario", "Year", *_SHARES.values()],
        (
            [row["scenario"], str(row["year"])]
            + ["n/a" if row[name] is None else f"{row[name]:.2%}" for name in _SHARES]
            for row in rows
        ),
    )
    for remark in filter(None, [*warnings, simulation_noise(rows)]):
        terminal.results.print(remark, soft_wrap=True)
    print_written(out)


def print_written(out: Path) -> None:
    for name in PUBLISHED:
        if (out / name).exists():
            terminal.results.print(f"Wrote {out / name}", soft_wrap=True)


def print_check_summary(connection: DuckDBPyConnection, default_days: int) -> None:
    severities = {row["code"]: row["severity"] for row in seed_rows("notice_severities")}
    notices = connection.sql("select code, message from raw.notice order by topic, message")
    ordered = sorted(notices.fetchall(), key=lambda notice: severities.get(notice[0], "2"))
    print_notices(message for _, message in ordered)
    tables = connection.sql(
        """
        select
            table_name,
            sum(rows_read),
            (select count(*) from raw.rejected_row r where r.table_name = f.table_name),
            (
                select count(distinct (file, line)) from raw.flagged_row r
                where r.table_name = f.table_name
            )
        from raw.input_file f group by table_name order by table_name
        """
    ).fetchall()
    terminal.print_table(
        ["Table", "Rows read", "Set aside", "Flagged"],
        ([name, *(count(n) for n in counts)] for name, *counts in tables),
    )
    _print_profile(profile(connection, default_days))
    terminal.results.print("The inputs can be used.")


def _print_profile(years: list[YearProfile]) -> None:
    amount, unit = in_round_units(max(year.debt or 0 for year in years))
    formats: list[Callable[[Any], str]] = [str, count, amount, amount]
    formats += [percent, probability, percent, percent]
    terminal.print_table(
        _PROFILE_HEADINGS,
        (
            [
                "" if value is None else shown(value)
                for shown, value in zip(formats, year, strict=True)
            ]
            for year in years
        ),
    )
    terminal.results.print(unit)


def print_notices(messages: Iterable[str]) -> None:
    for message in messages:
        terminal.results.print(f"Notice: {message}", soft_wrap=True)
