{% set other_items = "coalesce(other_operating_income, 0) + coalesce(other_operating_gains, 0)" %}

with financials as not materialized (
    select * from {{ ref('stg_financials') }}
),

sectors as (
    select * from {{ ref('int_sector_mapping') }}
),

size_classes as (
    select * from {{ ref('size_classes') }}
),

-- A few statements that give an account do not make it zero in all the others.
coverage as (
    select
        count(cash) > count(*) / 20 as has_cash,
        count(payables) > count(*) / 20 as has_payables
    from financials
),

-- Apart from the accounts, as a window would sort them all.
classified as (
    select
        financials.firm_id,
        financials.year,
        -- A blank sector takes the firm's last known one, never a later one.
        coalesce(last_value(sectors.sector ignore nulls) over history, 'unclassified') as sector,
        coalesce(last_value(sectors.sector_code ignore nulls) over history, '') as sector_code,
        cume_dist() over (partition by financials.year order by financials.total_assets)
            as size_rank
    from financials
    left join sectors on financials.reported_sector = sectors.reported_sector
    window history as (partition by financials.firm_id order by financials.year)
),

completed as (
    select
        financials.* replace (
            coalesce(total_liabilities, total_assets - equity) as total_liabilities,
            coalesce(equity, total_assets - total_liabilities) as equity,
            coalesce(
                operating_costs, sales + {{ other_items }} - operating_profit
            ) as operating_costs,
            coalesce(
                operating_profit, sales + {{ other_items }} - operating_costs
            ) as operating_profit
        ),
        classified.sector,
        classified.sector_code,
        coalesce(short_term_debt, 0) + coalesce(long_term_debt, 0) as financial_debt,
        -- Equation 5. Where the data lacks a side's main item, that side comes from its total.
        coalesce(
            case when not coverage.has_cash then current_assets - coalesce(inventory, 0) end,
            coalesce(cash, 0) + coalesce(short_term_investments, 0) + coalesce(receivables, 0)
        ) - coalesce(
            case
                when not coverage.has_payables
                    then current_liabilities - coalesce(short_term_debt, 0)
            end,
            coalesce(accrued_payroll, 0) + coalesce(payables, 0)
            + coalesce(other_current_liabilities, 0)
        ) as net_cash,
        case
            when coalesce(cash, short_term_investments) is not null
                then coalesce(cash, 0) + coalesce(short_term_investments, 0)
        end as liquid_assets,
        classified.size_rank
    from financials
    inner join classified
        on financials.firm_id = classified.firm_id and financials.year = classified.year
    cross join coverage
)

select
    completed.* exclude (size_rank),
    size_classes.size_class
from completed
left join size_classes
    on completed.size_rank > size_classes.from_rank and completed.size_rank <= size_classes.to_rank
