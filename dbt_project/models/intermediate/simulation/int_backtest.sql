{% set accounts = [
    'sales', 'operating_profit', 'financial_costs', 'net_profit', 'financial_debt', 'total_assets'
] %}

with statements as not materialized (
    select * from {{ ref('int_firm_year') }}
),

timeline as (
    select * from {{ ref('int_timeline') }}
),

simulated as (
    select * replace (case when has_financial_costs then financial_costs end as financial_costs)
    from {{ ref('int_backtest_simulation') }}
),

-- Every method is judged on the same firms: those that filed both at the origin and that year.
outcomes as (
    select
        statements.firm_id,
        statements.year,
        statements.{{ accounts | join(', statements.') }}
    from statements
    semi join
        simulated
        on statements.firm_id = simulated.firm_id and statements.year = simulated.year
),

versions as (
    select
        'observed' as method,
        firm_id,
        year,
        {{ accounts | join(', ') }}
    from outcomes
    union all
    select
        simulated.rule_set as method,
        simulated.firm_id,
        simulated.year,
        simulated.{{ accounts | join(', simulated.') }}
    from simulated
    semi join outcomes on simulated.firm_id = outcomes.firm_id and simulated.year = outcomes.year
    union all
    select
        'no_change' as method,
        outcomes.firm_id,
        outcomes.year,
        origin.{{ accounts | join(', origin.') }}
    from outcomes
    cross join timeline
    inner join
        statements as origin
        on outcomes.firm_id = origin.firm_id and timeline.backtest_year = origin.year
),

indicators as (
    select
        versions.method,
        versions.firm_id,
        versions.year,
        versions.year - timeline.backtest_year as horizon,
        {{ log_change('versions.sales', 'origin.sales') }} as sales_growth_since_origin,
        {{ ratio('versions.operating_profit', 'origin.total_assets') }} as scaled_operating_profit,
        {{ ratio('versions.financial_costs', 'origin.total_assets') }} as scaled_financial_costs,
        {{ ratio('versions.financial_debt', 'origin.total_assets') }} as scaled_financial_debt,
        {{ ratio('versions.operating_profit', 'versions.financial_costs') }} as interest_cover,
        -- Assets that ran out make these ratios unbounded, which must count against a method.
        coalesce({{ ratio('versions.net_profit', 'versions.total_assets') }}, '-inf') as roa,
        coalesce({{ ratio('versions.financial_debt', 'versions.total_assets') }}, 'inf') as leverage
    from versions
    cross join timeline
    inner join
        statements as origin
        on versions.firm_id = origin.firm_id and timeline.backtest_year = origin.year
),

stacked as (
    select * from indicators
    unpivot (
        amount for indicator in (
            sales_growth_since_origin, scaled_operating_profit, scaled_financial_costs,
            scaled_financial_debt, interest_cover, roa, leverage
        )
    )
),

observed_range as (
    select
        year,
        indicator,
        quantile_cont(amount, 0.01) as low,
        quantile_cont(amount, 0.99) as high
    from stacked
    where method = 'observed' and isfinite(amount)
    group by all
),

comparable as (
    select
        firm_id,
        year,
        indicator
    from stacked
    where method in ('observed', 'no_change', 'published', 'refined')
    group by all
    having count(*) = 4
)

-- Clipped to the observed 1st and 99th percentiles, or a few tiny firms would be the whole mean.
select
    stacked.* replace (
        least(greatest(stacked.amount, observed_range.low), observed_range.high) as amount
    )
from stacked
inner join
    observed_range
    on stacked.year = observed_range.year and stacked.indicator = observed_range.indicator
semi join comparable
    on
        stacked.firm_id = comparable.firm_id
        and stacked.year = comparable.year
        and stacked.indicator = comparable.indicator
