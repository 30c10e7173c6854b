with stacked as (
    select * from {{ ref('int_indicator') }}
    unpivot (amount for indicator in (sales_growth, interest_cover, roa, leverage))
),

quantiles as (
    select
        scenario,
        year,
        indicator,
        {{ segment_columns() }},
        count(*)::integer as firms,
        {{ quantile_columns('amount') }}
    from stacked
    group by scenario, year, indicator, {{ segment_grouping() }}
)

{{ with_history_in_every_scenario('quantiles') }}
