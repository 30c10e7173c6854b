with ratios as (
    select * from {{ ref('int_regression_ratio') }}
),

openings as (
    select
        statements.*,
        statements.year < timeline.base_year as is_backtest,
        coalesce(
            median(statements.effective_rate)
                over (partition by statements.year, statements.sector),
            median(statements.effective_rate) over (partition by statements.year),
            0
        ) as sector_rate,
        cume_dist() over (partition by statements.year order by statements.total_assets)
            as size_rank
    from {{ ref('int_clean_statement') }} as statements
    inner join {{ ref('int_timeline') }} as timeline
        on statements.year in (timeline.base_year, timeline.backtest_year)
)

select
    opening.* exclude (year, effective_rate, sector_rate),
    opening.year as origin_year,
    greatest(opening.sector_rate, 0) as sector_rate,
    least(
        greatest(coalesce({{ ratio('-ratios.paid_in', 'opening.net_profit') }}, 0), 0), 1
    ) as payout,
    greatest(least(coalesce(ratios.paid_in, 0), -opening.net_profit), 0) as loss_covered,
    ratios.log_sales_growth as lag_sales_growth,
    ratios.log_cost_growth as lag_cost_growth,
    ratios.log_assets as lag_log_assets,
    -- A firm with no statement for the year before has only this year's assets to divide by.
    coalesce(
        ratios.debt_to_opening_assets, {{ ratio('opening.financial_debt', 'opening.total_assets') }}
    ) as lag_leverage,
    coalesce(
        ratios.sales_to_opening_assets, {{ ratio('opening.sales', 'opening.total_assets') }}
    ) as lag_turnover,
    coalesce(
        ratios.profit_to_opening_assets, {{ ratio('opening.net_profit', 'opening.total_assets') }}
    ) as lag_roa,
    coalesce(own.wage_share, {{ ratio('own.wage_bill', 'own.sales') }}, traits.wage_share)
        as wage_share,
    {% for name in trait_columns(except=['foreign_debt_share', 'wage_share']) -%}
        coalesce(own.{{ name }}, traits.{{ name }}) as {{ name }},
    {% endfor -%}
    traits.table_sectors
from openings as opening
inner join {{ ref('int_firm_year') }} as own
    on opening.firm_id = own.firm_id and opening.year = own.year
left join {{ ref('int_sector_trait') }} as traits
    on own.sector = traits.sector and own.sector_code = traits.sector_code
inner join ratios on opening.firm_id = ratios.firm_id and opening.year = ratios.year
