{% set since_the_start = 'over (partition by scenario, lender_id order by year)' %}

with books as (
    select
        scenario,
        year,
        lender_id,
        {{ exact_sum('balance_1 + balance_2 + balance_3') }} as balance,
        {{ exact_sum('balance_3') }} as defaulted_balance,
        {{ exact_sum('allowance_1 + allowance_2') }} as performing_allowance,
        {{ exact_sum('allowance_1 + allowance_2 + allowance_3') }} as allowance,
        {{ exact_sum('write_offs') }} as write_offs
    from {{ ref('int_loan_year') }}
    group by all
),

weighted as (
    select
        scenario,
        year,
        lender_id,
        {{ exact_sum('risk_weighted') }} as by_formula
    from {{ ref('int_irb_weight') }}
    group by all
),

charges as (
    select
        books.*,
        weighted.by_formula,
        first(weighted.by_formula) {{ since_the_start }} as opening_by_formula,
        lag(year) {{ since_the_start }} is not null as is_projected,
        coalesce(allowance - lag(allowance) {{ since_the_start }}, 0) + write_offs
            as impairment_charge
    from books
    left join weighted using (scenario, year, lender_id)
),

-- Provisions beyond the opening allowance absorb charges. They never become capital themselves.
cushioned as (
    select
        charges.*,
        opening.* exclude (lender_id, balance, allowance, pre_provision_income),
        opening.pre_provision_income * is_projected::integer as pre_provision_income,
        coalesce(tied.used_so_far, 0) as tied_used_so_far,
        tied_used_so_far + least(
            greatest(sum(impairment_charge) {{ since_the_start }} - tied_used_so_far, 0),
            opening.spare_provisions
        ) as spare_used_so_far
    from charges
    left join {{ ref('int_tied_provision') }} as tied using (scenario, year, lender_id)
    inner join {{ ref('int_lender_opening') }} as opening using (lender_id)
),

profits as (
    select
        cushioned.*,
        spare_used_so_far - coalesce(lag(spare_used_so_far) {{ since_the_start }}, 0)
            as spare_provisions_used,
        pre_provision_income - impairment_charge + spare_provisions_used as profit_before_tax,
        tax_rate.estimate * greatest(profit_before_tax, 0) as tax,
        settings.lender_payout * greatest(profit_before_tax - tax, 0) as dividends
    from cushioned
    cross join {{ ref('stg_settings') }} as settings
    inner join {{ ref('int_response') }} as tax_rate on tax_rate.response = 'tax_rate'
),

positions as (
    select
        * replace (
            capital - missing_provisions
            + sum(profit_before_tax - tax - dividends) {{ since_the_start }} as capital,
            -- These loans' part of the reported amount moves as the formula does. The rest is held.
            risk_weighted_assets + coalesce(
                least(opening_by_formula, risk_weighted_assets)
                * ({{ ratio('by_formula', 'opening_by_formula') }} - 1),
                0
            ) as risk_weighted_assets
        ),
        capital as reported_capital,
        risk_weighted_assets as reported_risk_weighted_assets
    from profits
)

select
    scenario,
    year,
    lender_id,
    is_projected,
    balance,
    defaulted_balance,
    performing_allowance,
    allowance,
    write_offs,
    impairment_charge,
    if(is_projected, 0, missing_provisions) as missing_provisions,
    spare_provisions_used,
    pre_provision_income,
    tax,
    dividends,
    reported_capital,
    capital,
    reported_risk_weighted_assets,
    risk_weighted_assets,
    {{ ratio('reported_capital', 'reported_risk_weighted_assets') }} as reported_ratio,
    {{ ratio('capital', 'risk_weighted_assets') }} as capital_ratio,
    minimum_ratio,
    case
        when capital_ratio is not null
            then greatest(minimum_ratio * risk_weighted_assets - capital, 0)
    end as shortfall,
    capital is not null and row_number() over (
        partition by scenario, lender_id
        order by not is_projected, coalesce(capital_ratio, capital), year
    ) = 1 as is_lowest
from positions
