{{ config(materialized='view') }}

{% set has_ratio = 'capital_ratio is not null' %}

-- Lenders reach their lowest in different years, so no one year's count need hold them all.
with ever_below as (
    select
        scenario,
        count(distinct lender_id) filter (shortfall > 0)::integer as lenders
    from {{ ref('int_lender_capital') }}
    group by scenario
)

-- One lender's surplus does not cover another's shortfall.
select
    lenders.scenario,
    lenders.year,
    lenders.is_projected,
    count(*)::integer as lenders,
    count(lenders.capital_ratio)::integer as lenders_with_ratio,
    count(*) filter (lenders.shortfall > 0)::integer as lenders_below_minimum,
    {% for name in [
        'balance', 'allowance', 'write_offs', 'impairment_charge', 'missing_provisions',
        'pre_provision_income', 'other_losses'
    ] -%}
        {{ exact_sum(name) }} as {{ name }},
    {% endfor -%}
    {{ known_sum('defaulted_balance') }} as defaulted_balance,
    {{ known_sum('capital') }} as capital,
    {{ known_sum('shortfall') }} as shortfall,
    {% for name, capital, assets in [
        ('reported_ratio', 'reported_capital', 'reported_risk_weighted_assets'),
        ('capital_ratio', 'capital', 'risk_weighted_assets'),
        ('capital_ratio_low', 'capital_ratio_low * risk_weighted_assets', 'risk_weighted_assets'),
        ('capital_ratio_high', 'capital_ratio_high * risk_weighted_assets', 'risk_weighted_assets'),
        ('minimum_ratio', 'minimum_ratio * risk_weighted_assets', 'risk_weighted_assets'),
    ] -%}
        {{ ratio(
            known_sum('case when lenders.%s then lenders.%s end' % (has_ratio, capital)),
            exact_sum('lenders.' ~ assets, 'lenders.' ~ has_ratio)
        ) }} as {{ name }},
    {% endfor -%}
    {{ pd_basis('(select champion.model from %s as champion)' % ref('int_champion')) }} as pd_basis,
    any_value(ever_below.lenders) as lenders_ever_below_minimum
from {{ ref('int_lender_capital') }} as lenders
inner join ever_below on lenders.scenario = ever_below.scenario
group by lenders.scenario, lenders.year, lenders.is_projected
