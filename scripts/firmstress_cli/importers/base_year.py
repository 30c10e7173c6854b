"""Date a supervisor's scenarios."""

from firmstress.errors import InputError
from firmstress_cli.importers.report import Report, Table


def follow_base_year(
    base_year: int | None, scenarios: Table, macro: Table, report: Report
) -> Table:
    """The scenarios, re-dated to follow `base_year` if one is given."""
    starts: dict[str, int] = {}
    for row in scenarios:
        starts.setdefault(row["scenario"], row["year"])
    if len(set(starts.values())) > 1:
        described = ", ".join(f"{name} in {year}" for name, year in starts.items())
        raise InputError(
            f"The scenarios start in different years: {described}.\n"
            "Give the tables of one year's exercise."
        )
    own_base_year = min(starts.values()) - 1
    if base_year is None or base_year == own_base_year:
        report.notices.append(
            f"The scenarios follow {own_base_year}. If your statements end in another year, "
            "give it as --base-year."
        )
        return scenarios

    rates = {row["year"]: row["policy_rate_pct"] for row in macro}
    notice = f"The scenarios are re-dated to follow {base_year} instead of {own_base_year}."
    if base_year in rates and own_base_year in rates:
        notice += (
            f" Rates keep their published levels, so they start from {rates[base_year]:.2f}% "
            f"instead of {rates[own_base_year]:.2f}%, and that gap is part of every scenario."
        )
    report.notices.append(notice)
    return [row | {"year": row["year"] + base_year - own_base_year} for row in scenarios]
