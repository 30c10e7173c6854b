"""What a run prints when it is done: notices, the headline table, and where the outputs are."""

from pathlib import Path

from firmstress_cli import terminal
from firmstress_cli.warehouse.database import open_published
from firmstress_cli.warehouse.output import PUBLISHED

_SHARES = {
    "debt_share_cover_below_1": "Debt with\ncover < 1",
    "firm_share_negative_equity": "Negative\nequity",
    "mean_pd": "Mean\nPD",
    "debt_weighted_pd": "PD by\ndebt",
    "firm_share_at_risk": "Firms\nat risk",
    "debt_share_at_risk": "Debt\nat risk",
}


def print_summary(out: Path) -> None:
    with open_published(out) as connection:
        notices = connection.sql(
            "select message from rpt_notice order by topic, message"
        ).fetchall()
        base_year, is_synthetic = connection.sql(
            "select base_year, is_synthetic from dim_run"
        ).fetchall()[0]
        rows = connection.sql(
            f"""
            select firms, model, scenario, year, {", ".join(_SHARES)}
            from rpt_stress_summary where breakdown = 'all' order by scenario, year
            """
        ).fetchall()

    for (message,) in notices:
        terminal.results.print(f"Notice: {message}", soft_wrap=True)
    firms, champion = rows[0][:2]
    heading = f"\n{firms:,} {'synthetic ' if is_synthetic else ''}firms, stressed from {base_year}."
    terminal.results.print(heading + (f" PDs are from {champion}." if champion else ""))
    terminal.print_table(
        ["Scenario", "Year", *_SHARES.values()],
        (
            [scenario, str(year), *("n/a" if share is None else f"{share:.2%}" for share in shares)]
            for _, _, scenario, year, *shares in rows
        ),
    )
    for name in PUBLISHED:
        if (out / name).exists():
            terminal.results.print(f"Wrote {out / name}", soft_wrap=True)
