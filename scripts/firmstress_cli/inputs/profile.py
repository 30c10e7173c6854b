"""The loaded inputs by year, for a person to hold against what they know."""

from typing import NamedTuple

from duckdb import DuckDBPyConnection

_PROFILE = """
    with statements as (
        select
            year, count(*) as firms, sum(total_assets) as assets,
            sum(coalesce(short_term_debt, 0) + coalesce(long_term_debt, 0)) as debt,
            avg(((firm_id, year - 1) in (select (firm_id, year) from raw.financials))::integer)
                as continuing
        from raw.financials group by year
    ),
    reports as (
        select
            firm_id, year(report_date) as year, days_past_due >= $default_days as is_late,
            true as is_observed
        from raw.credit_registry
        union all
        select firm_id, year(event_date), true, false from raw.events
        where event_type = 'default'
        union all
        -- With events alone, a firm is observed in the year after each statement.
        select firm_id, year + 1, false, true from raw.financials
        where
            not exists (from raw.credit_registry)
            and year < (select max(year(event_date)) from raw.events where event_type = 'default')
    ),
    borrowers as (
        select
            year, bool_or(is_late) as is_late, bool_or(is_observed) as is_observed,
            (firm_id in (select firm_id from raw.financials))::integer as is_in_panel
        from reports group by firm_id, year
    ),
    outcomes as (
        select
            year, avg(is_late::integer) filter (is_observed) as default_rate,
            avg(is_in_panel) filter (not is_late) as sound_matched,
            avg(is_in_panel) filter (is_late) as late_matched
        from borrowers group by year
    )
    select
        year, firms, assets, debt,
        if(lag(firms) over (order by year) > 0, continuing, null),
        default_rate, sound_matched, late_matched
    from statements full join outcomes using (year)
    order by year
"""


class YearProfile(NamedTuple):
    year: int
    firms: int | None
    assets: float | None
    debt: float | None
    share_in_year_before: float | None
    default_rate: float | None
    sound_share_in_panel: float | None
    late_share_in_panel: float | None


def profile(connection: DuckDBPyConnection, default_days: int) -> list[YearProfile]:
    rows = connection.execute(_PROFILE, {"default_days": default_days}).fetchall()
    return [YearProfile(*row) for row in rows]
