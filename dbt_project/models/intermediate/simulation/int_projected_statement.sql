with simulated as (
    select * from {{ ref('int_simulation') }}
    where not is_backtest
),

base as (
    select * from {{ ref('int_base_firm') }}
)

-- Shaped like an observed statement, so that the same ratios and indicators apply.
select
    simulated.* exclude (is_backtest, has_financial_costs, financial_costs),
    simulated.financial_costs as interest_charged,
    case when simulated.has_financial_costs then simulated.financial_costs end as financial_costs,
    base.sector,
    base.size_class,
    -- Cash on hand gains or loses what net cash does, down to nothing.
    case
        when base.liquid_assets is not null
            then greatest(0, base.liquid_assets + simulated.net_cash - base.net_cash)
    end as liquid_assets
from simulated
inner join base on simulated.firm_id = base.firm_id
