with spells as (
    select
        firm_id,
        default_definition,
        min(start_quarter) > 0 as is_late,
        max(stop_quarter) as quarters,
        bool_or(is_default) as is_default
    from {{ ref('fct_spell') }}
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
    fits.specification,
    '{{ var("cox_ties") }}' as ties,
    totals.*,
    (fits.record ->> 'log_likelihood')::double as log_likelihood,
    (fits.record ->> 'likelihood_ratio')::double as likelihood_ratio,
    (fits.record ->> 'degrees_of_freedom')::integer as degrees_of_freedom,
    (fits.record ->> 'p_value')::double as p_value,
    (fits.record ->> 'concordance')::double as concordance,
    fits.record ->> 'notes' as notes,
    fits.reason
from {{ ref('int_cox_fit') }} as fits
cross join totals
