with years as (
    select
        *,
        max(year) filter (is_lowest) over same_path as lowest_year,
        first(performing_allowance order by year) over same_path as opening_performing_allowance
    from {{ ref('int_lender_capital') }}
    window same_path as (partition by scenario, lender_id)
),

totals as (
    select
        scenario,
        lender_id,
        lowest_year,
        max(reported_capital) as opening,
        max(reported_risk_weighted_assets) as opening_assets,
        {{ exact_sum('missing_provisions') }} as missing,
        {{ exact_sum('pre_provision_income') }} as income,
        {{ exact_sum('other_losses') }} as elsewhere,
        {{ exact_sum('impairment_charge - guarantee_receipts') }} as charges,
        max(performing_allowance - opening_performing_allowance) filter (is_lowest) as performing,
        {{ exact_sum('spare_provisions_used') }} as spare,
        {{ exact_sum('tax') }} as taxes,
        {{ exact_sum('dividends') }} as paid_out,
        max(capital) filter (is_lowest) as lowest,
        max(capital_ratio) filter (is_lowest) as lowest_ratio
    from years
    where year <= lowest_year
    group by scenario, lender_id, lowest_year
),

steps as (
    select
        *,
        unnest(generate_series(1, 11))::integer as position,
        unnest([
            'opening', 'missing_provisions', 'pre_provision_income', 'other_losses', 'defaults',
            'performing_allowances', 'spare_provisions', 'tax', 'dividends', 'risk_weights',
            'lowest'
        ]) as step,
        unnest([
            opening, -missing, income, -elsewhere, performing - charges, -performing, spare, -taxes,
            -paid_out, 0, lowest
        ]) + 0.0 as amount
    from totals
)

select
    scenario,
    lender_id,
    lowest_year,
    position,
    step,
    amount,
    case step
        when 'risk_weights' then lowest_ratio - lowest / opening_assets
        when 'lowest' then lowest_ratio
        else amount / opening_assets
    end as ratio
from steps
