with features as (
    select
        null as scenario,
        *
    from {{ ref('int_feature') }}
    union all by name
    select * from {{ ref('int_projected_feature') }}
),

statements as (
    select
        null as scenario,
        observed.*
    from {{ ref('int_firm_year') }} as observed
    inner join {{ ref('int_timeline') }} as timeline on observed.year <= timeline.base_year
    union all by name
    select * from {{ ref('int_projected_statement') }}
)

-- Every statement, observed (no scenario) or projected, beside its own year's ratios.
select
    statements.scenario,
    statements.firm_id,
    statements.year,
    statements.sector,
    statements.size_class,
    statements.financial_debt,
    statements.equity,
    statements.borrowing_need,
    features.sales_growth,
    features.has_no_assets,
    features.roa,
    features.leverage,
    features.interest_cover,
    statements.operating_profit,
    statements.operating_profit + coalesce(statements.liquid_assets, 0) as profit_and_cash,
    {{ costs_to_cover('statements') }} as costs_to_cover,
    {{ ratio('statements.liquid_assets', 'statements.financial_debt') }} as cash_to_debt,
    features.short_term_liability_share,
    features.effective_interest_rate
from statements
inner join features
    on
        statements.scenario is not distinct from features.scenario
        and {{ is_lag_of('statements', 'features') }}
