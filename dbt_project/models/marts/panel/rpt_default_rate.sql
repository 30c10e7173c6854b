with features as (
    select * from {{ ref('fct_feature') }}
)

select
    year,
    {{ segment_columns() }},
    count(*)::integer as firms,
    count(is_default)::integer as firms_observed,
    count(*) filter (is_default)::integer as firms_in_default,
    {{ ratio('firms_in_default', 'firms_observed') }} as default_rate
from features
group by year, {{ segment_grouping() }}
