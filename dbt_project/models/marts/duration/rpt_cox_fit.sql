with spells as (
    select
        firm_id,
        default_definition,
        min(start_quarter) > 0 as is_late,
        max(stop_quarter) as quarters,
        bool_or(is_default) as is_default
    from {{ ref('int_spell') }}
    group by all
),

totals as (
    select
        default_definition,
        count(*)::integer as firms,
        count(*) filter (is_late)::integer as late_entries,
        count(*) filter (is_default)::integer as defaults,
        avg(quarters) as mean_quarters,
        avg(quarters) filter (is_default) as mean_quarters_to_default
    from spells
    group by all
)

select
    fits.* exclude (coefficients, tests, curves),
    {{ setting('cox_ties') }} as ties,
    totals.*
from {{ ref('int_cox_fit') }} as fits
cross join totals
