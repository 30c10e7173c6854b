with responses as (
    select * from {{ ref('int_response') }}
),

has_twins as (
    select * from responses
    where response = 'sales_to_gdp'
),

foreign_debt as (
    select
        {{ exact_sum('financial_debt') }} as debt,
        {{ ratio(exact_sum('foreign_currency_debt'), 'debt') }} as given,
        {{ ratio(exact_sum('financial_debt', 'foreign_debt_share is null'), 'debt') }} as unknown
    from {{ ref('int_opening_statement') }}
    where not is_backtest
),

spreads as (
    select count(credit_spread_pct) = count(*) as is_given from {{ ref('stg_scenarios') }}
),

sizes as (
    select * from responses
    where
        response in (
            'variable_rate_share', 'later_rate_share', 'tax_rate', 'sales_to_gdp', 'deep_share',
            'costs_to_sales'
        )
    union all by name
    select
        'foreign_debt_share' as response,
        foreign_debt.unknown < 0.5 as is_given,
        foreign_debt.given + foreign_debt.unknown * coalesce(responses.estimate, 0) as estimate,
        if(foreign_debt.unknown < 0.5, 0, responses.years) as years,
        if(foreign_debt.unknown < 0.5, null, responses.learned_share) as learned_share
    from foreign_debt
    left join responses on responses.response = 'foreign_debt_share'
    where foreign_debt.given is not null
    union all by name
    select
        'spread_per_gdp' as response,
        spreads.is_given,
        if(spreads.is_given, null, {{ setting('spread_per_gdp') }}) as estimate
    from spreads
    where exists (select 1 from has_twins)
    union all by name
    select
        if(effects.variable = 'gdp_growth_pct', 'pd_to_gdp', 'pd_to_policy_rate') as response,
        effects.slope as estimate,
        effects.years,
        effects.learned_share
    from {{ ref('int_overlay_effect') }} as effects
    semi join {{ ref('int_champion') }} as champion on effects.model = champion.model
    where effects.variable = 'gdp_growth_pct' or effects.variable like '%policy_rate_pct'
)

-- A slope across firms rests on so many that it has no learned share.
select
    response,
    estimate,
    case
        when is_given then 'given'
        when years > 0 and coalesce(learned_share, 1) >= 0.5 then 'learned'
        else 'assumed'
    end as basis,
    coalesce(years, 0)::integer as years,
    learned_share
from sizes
