with assumption as (
    select * from {{ ref('int_loss_assumption') }}
),

system as (
    select
        scenario,
        model,
        year,
        {{ exact_sum('exposure') }} as exposure,
        {{ exact_sum('loss_pd * exposure') }} / {{ exact_sum('exposure') }} as loss_pd,
        {{ exact_sum('expected_loss') }} as provisions,
        {{ known_sum('expected_loss_low') }} as provisions_low,
        {{ known_sum('expected_loss_high') }} as provisions_high,
        {{ loss_terms() }}
    from {{ ref('int_loan') }}
    group by scenario, model, year
),

unanchored as (
    select
        scenario,
        year,
        {{ exact_sum('unanchored_loss') }} as provisions
    from {{ ref('int_loss_anchor') }}
    group by scenario, year
),

base as (
    select history.nominal_gdp
    from {{ ref('int_macro_history') }} as history
    inner join {{ ref('int_timeline') }} as timeline on history.year = timeline.base_year
),

portfolios as (
    select
        system.*,
        'real' as portfolio,
        unanchored.provisions as unanchored_provisions,
        tails.* exclude (scenario, year, lender_id)
    from system
    inner join {{ ref('int_tail_loss') }} as tails
        on system.scenario = tails.scenario and system.year = tails.year and tails.lender_id is null
    left join unanchored on system.scenario = unanchored.scenario and system.year = unanchored.year
    union all by name
    select
        rates.scenario,
        rates.model,
        rates.year,
        rates.portfolio,
        rates.loss_pd,
        system.exposure,
        {% for rate, amount in {
            'loss_pd': 'provisions', 'value_at_risk': 'value_at_risk', 'low': 'low', 'high': 'high',
            'expected_shortfall': 'expected_shortfall'
        }.items() -%}
        rates.{{ rate }} * system.exposure * assumption.loss_given_default as {{ amount }}
        {{- ',' if not loop.last }}
    {% endfor %}
    from {{ ref('int_stylised_loss') }} as rates
    inner join system on rates.scenario = system.scenario and rates.year = system.year
    cross join assumption
)

select
    portfolios.* exclude (low, high, own_loss_share, own_loss_given_default),
    portfolios.low as value_at_risk_low,
    portfolios.high as value_at_risk_high,
    greatest(portfolios.value_at_risk - portfolios.provisions, 0) as economic_capital,
    {% for name in ['provisions', 'value_at_risk', 'expected_shortfall', 'economic_capital'] -%}
        {{ ratio(name, 'base.nominal_gdp') }} as {{ name }}_to_gdp,
    {% endfor -%}
    {{ pd_basis('portfolios.model') }} as pd_basis,
    assumption.* replace (
        coalesce(portfolios.own_loss_share, assumption.loss_share) as loss_share,
        coalesce(portfolios.own_loss_given_default, assumption.loss_given_default)
            as loss_given_default
    )
from portfolios
cross join assumption
cross join base
