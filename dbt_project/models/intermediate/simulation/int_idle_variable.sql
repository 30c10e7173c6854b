{% set needs_no_history = ['credit_spread_pct'] + macro_variables(having='base') %}

with given as (
    select * from {{ ref('stg_scenarios') }}
    unpivot (amount for variable in (columns(* exclude (scenario, year))))
),

neutral as (
    select * from {{ ref('int_neutral_year') }}
    unpivot (amount for variable in (columns(* exclude (year))))
),

moving as (
    select distinct
        given.scenario,
        given.variable,
        neutral.amount is not null as has_history
    from given
    left join neutral on given.variable = neutral.variable
    where given.amount is distinct from neutral.amount
),

overlay as (
    select
        count(*) filter (effects.variable like 'unemployment%') > 0 as reads_unemployment,
        count(*) filter (effects.variable like 'stock%') > 0 as reads_stocks,
        count(*) filter (effects.variable like '%policy_rate%') > 0 as reads_rates
    from {{ ref('int_overlay_effect') }} as effects
    semi join {{ ref('int_champion') }} as champion on effects.model = champion.model
    where effects.slope != 0
),

firms as (
    select
        max(origin_year) as base_year,
        bool_or(financial_debt > 0) as has_debt,
        bool_or(foreign_currency_debt > 0) as has_foreign_debt,
        count(market_value) > 0 as has_market_values
    from {{ ref('int_opening_statement') }}
    where not is_backtest
),

run as (
    select
        firms.*,
        overlay.*,
        firms.has_debt
        and {{ response('variable_rate_share') }} + {{ response('later_rate_share') }} > 0
            as has_repricing,
        {{ setting('accounting_rules') }} = 'empirical' and exists (
            select 1 from {{ ref('int_behaviour') }} as learned
            where learned.origin_year = firms.base_year
        ) as is_empirical,
        (
            select count(*) > 0 from {{ ref('int_equation_summary') }} as equations
            where
                equations.origin_year = firms.base_year
                and equations.equation != 'cost_growth'
                and equations.reason is null
                and not list_contains(equations.dropped, 'credit_boom')
        ) as has_credit_term,
        -- Unconstrained, a model reads the economy among its features too.
        not {{ is_constrained() }} and exists (select 1 from {{ ref('int_champion') }})
            as has_own_terms
    from firms
    cross join overlay
),

held_traits as (
    select trait from (
        select max(columns({{ trait_columns() }}))
        from (
            select * from {{ ref('int_opening_statement') }}
            where not is_backtest
            union all by name
            select * from {{ ref('int_sector_trait') }}
            semi join {{ ref('int_table_sector') }} using (sector, sector_code)
        ) as exposed
    ) as highest
    unpivot (amount for trait in (columns(*)))
    where amount > 0
),

by_trait (variable, traits) as (
    values
    {% for name in macro_variables(having='traits') -%}
        ('{{ name }}', {{ macro_columns()[name].config.meta.traits }}::varchar[]),
    {% endfor -%}
    ('emissions_cut_pct', ['emissions_per_sales', 'supply_chain_emissions_per_sales'])
),

own_channels as (
    select unnest(channels, recursive := true) from {{ ref('stg_settings') }}
),

declared as (
    select driver
    from (
        select own_channels.driver from own_channels
        left join held_traits on own_channels.exposure = held_traits.trait
        where
            held_traits.trait is not null
            or not list_contains(
                {{ trait_columns(except=['foreign_debt_share']) }},
                coalesce(own_channels.exposure, '')
            )
        union all
        select by_trait.variable from by_trait
        semi join held_traits on list_contains(by_trait.traits, held_traits.trait)
    ) as drivers
    cross join run
    where run.is_empirical
),

-- Each variable that has no way into statements or the champion's PDs, and what would give it one.
idle as (
    select
        'exchange_rate' as variable,
        'add foreign_currency_debt to financials, or foreign_debt_share to sector_traits' as remedy
    from run
    where not (has_foreign_debt or coalesce({{ response('foreign_debt_share') }}, 0) > 0)
    union all
    select
        by_trait.variable,
        case
            when not run.is_empirical then 'only accounting_rules: empirical reads it'
            when by_trait.traits = [] then 'declare a channel, and give firms its exposure'
            else format('add {} to sector_traits', array_to_string(by_trait.traits, ' or '))
        end as remedy
    from by_trait
    cross join run
    where by_trait.variable != 'exchange_rate'
    union all
    select
        'nominal_gdp' as variable,
        'state its effect on GDP growth, inflation or each sector''s sales' as remedy
    union all
    select
        unnest(['credit_boom', 'credit_to_gdp_pct']) as variable,
        'only the regressions of accounting_rules: refined read it' as remedy
    from run
    where is_empirical or not has_credit_term
    union all
    select
        unnest(['inflation_pct', 'credit_spread_pct']) as variable,
        'only accounting_rules: empirical reads it' as remedy
    from run
    where not is_empirical
    union all
    select
        'unemployment_pct' as variable,
        'give default labels or default_rate, with macro_overlay on' as remedy
    from run
    where
        not (has_own_terms or reads_unemployment)
        and 'unemployment_pct' in (select neutral.variable from neutral)
    union all
    select
        'stock_return_pct' as variable,
        'give market_value, or default labels or default_rate with macro_overlay on' as remedy
    from run
    where
        not (has_own_terms or reads_stocks or has_market_values)
        and 'stock_return_pct' in (select neutral.variable from neutral)
    union all
    select
        unnest([
            if(has_own_terms or reads_rates, null, 'policy_rate_pct'),
            if(is_empirical, 'credit_spread_pct', null)
        ]) as variable,
        'give financial debt, and a variable_rate_share above 0' as remedy
    from run
    where not has_repricing
)

-- With no remedy here, it is the history that lacks it, and int_omission_notice says so.
select
    moving.scenario,
    moving.variable,
    idle.remedy
from moving
left join idle
    on
        moving.variable = idle.variable
        and moving.variable not in (select declared.driver from declared)
where
    idle.remedy is not null
    or (
        not moving.has_history
        and moving.variable in {{ macro_variables(having='label', except=needs_no_history) }}
    )
