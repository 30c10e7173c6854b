with simulated as (
    select * from {{ ref('int_simulation') }}
    where not is_backtest
),

base as (
    select * from {{ ref('int_base_firm') }}
),

paths as (
    select * from {{ ref('int_scenario_path') }}
)

-- Shaped like an observed statement, so that the same ratios and indicators apply.
select
    simulated.* exclude (is_backtest, has_financial_costs, financial_costs),
    simulated.financial_costs as interest_charged,
    case when simulated.has_financial_costs then simulated.financial_costs end as financial_costs,
    base.sector,
    base.size_class,
    base.retained_earnings + simulated.equity - base.equity
    - sum(simulated.new_equity) over years_so_far as retained_earnings,
    base.ebitda + simulated.operating_profit - base.operating_profit as ebitda,
    base.market_value
    * product(1 + coalesce(paths.stock_return_pct, 0) / 100) over years_so_far as market_value,
    -- Cash on hand gains or loses what net cash does, down to nothing.
    case
        when base.liquid_assets is not null
            then greatest(0, base.liquid_assets + simulated.net_cash - base.net_cash)
    end as liquid_assets
from simulated
inner join base on simulated.firm_id = base.firm_id
inner join paths on simulated.scenario = paths.scenario and simulated.year = paths.year
window years_so_far as (partition by simulated.scenario, simulated.firm_id order by simulated.year)
