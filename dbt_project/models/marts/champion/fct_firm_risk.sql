with base as (
    select * from {{ ref('int_base_firm') }}
),

-- One scenario and one year for all firms, so that sums are those of a row of rpt_stress_summary.
stressed as (
    select * from {{ ref('fct_firm_stress') }}
    where is_worst_scenario and is_peak_year
)

select
    base.firm_id,
    stressed.firm_name,
    base.sector,
    base.size_class,
    base.year as base_year,
    base.total_assets,
    base.equity,
    base.financial_debt,
    base.sales,
    base.operating_profit,
    base.net_profit,
    {{ ratio('base.financial_debt', 'base.total_assets') }} as leverage,
    {{ ratio('base.operating_profit', 'base.financial_costs') }} as interest_cover,
    {% for name in ['debt_with_cover', 'debt_cover_below_1'] -%}
        case when observed.expected_firms_with_cover > 0 then observed.expected_{{ name }} end
            as {{ name }},
    {% endfor -%}
    status.was_in_default,
    stressed.model,
    stressed.pd_basis,
    stressed.pd_status,
    stressed.base_pd,
    stressed.scenario as worst_scenario,
    stressed.year as peak_year,
    {% for name in [
        'pd', 'grade', 'firms_with_pd', 'expected_defaults', 'debt_with_pd', 'pd_weighted_debt',
        'debt_at_risk', 'debt_with_cover', 'debt_cover_below_1'
    ] -%}
        stressed.{{ name }} as stressed_{{ name }},
    {% endfor -%}
    stressed.main_reason
from base
inner join stressed on base.firm_id = stressed.firm_id
inner join {{ ref('int_observed_outcome') }} as observed
    on base.firm_id = observed.firm_id and base.year = observed.year
left join {{ ref('int_default_status') }} as status
    on base.firm_id = status.firm_id and base.year = status.year
