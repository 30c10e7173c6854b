-- A feature's year is the one that it predicts, so its statement closed at quarter 4 * year.
with statements as (
    select
        firm_id,
        year - 1 as statement_year,
        4 * year as closed,
        sector,
        size_class,
        leverage,
        current_ratio,
        log_sales,
        equity_to_assets,
        pretax_roa,
        has_no_assets
    from {{ ref('int_feature') }}
),

origins as (
    select
        firm_id,
        min(closed) as origin
    from statements
    group by firm_id
),

-- A firm that is in default when first seen has nothing before its first default, and drops out.
until_default as (
    select
        standings.*,
        origins.origin
    from {{ ref('int_standing') }} as standings
    inner join origins
        on standings.firm_id = origins.firm_id and standings.quarter >= origins.origin
    qualify standings.quarter <= coalesce(
        min(standings.quarter) filter (standings.is_default)
            over (partition by standings.firm_id),
        standings.quarter
    )
),

-- The time spent unobserved so far is the same all along an unbroken stretch.
steps as (
    select
        *,
        quarter - sum(quarter - watched_from) over (partition by firm_id order by quarter)
            as stretch
    from until_default
    where watched_from >= origin
),

-- Failing firms stop filing, so the latest statement stands until there is another.
intervals as (
    select
        steps.firm_id,
        statements.statement_year,
        steps.default_definition,
        steps.stretch,
        min(steps.watched_from - steps.origin)::integer as start_quarter,
        max(steps.quarter - steps.origin)::integer as stop_quarter,
        bool_or(steps.is_default) as is_default
    from steps
    asof inner join statements
        on steps.firm_id = statements.firm_id and steps.watched_from >= statements.closed
    group by all
)

select
    intervals.* exclude (stretch),
    statements.* exclude (firm_id, statement_year, closed)
from intervals
inner join statements
    on
        intervals.firm_id = statements.firm_id
        and intervals.statement_year = statements.statement_year
