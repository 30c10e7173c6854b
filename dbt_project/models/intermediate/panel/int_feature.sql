-- A view, as fct_feature stores it, and most models read only a few of its columns.
{{ config(materialized='view') }}

with statements as not materialized (
    select * from {{ ref('int_firm_year') }}
),

held as (
    select * from {{ ref('int_held_feature') }}
)

-- Only the year before is needed. Failing firms stop filing, so asking for the statement of
-- the year predicted would drop the defaults.
select
    now.firm_id,
    now.year + 1 as year,
    now.sector,
    now.size_class,
    {{ statement_ratios('held.arcsinh_unit') }},
    {{ economy_features('history') }},
    (now.year + 1 - held.first_year)::double as years_in_panel,
    held.* exclude (firm_id, year, first_year, arcsinh_unit)
{{ own_ratio_columns(declared('own_ratios')) }}
from statements as now
left join statements as lagged on {{ is_lag_of('lagged', 'now') }}
left join statements as earlier on {{ is_lag_of('earlier', 'now', years=2) }}
inner join held on now.firm_id = held.firm_id and now.year = held.year
left join {{ ref('stg_macro') }} as history on now.year = history.year
