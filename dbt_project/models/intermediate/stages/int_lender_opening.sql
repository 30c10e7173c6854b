with books as (
    select
        positions.lender_id,
        {{ exact_sum('positions.balance') }} as balance,
        {{ known_sum('positions.provisions_held') }} as provisions_on_loans,
        -- A lender knows its own defaults best, so what it holds against one covers nothing else.
        {{ exact_sum(
            'greatest(positions.provisions_held - years.allowance_3, 0)',
            is_in_default('positions.state')
        ) }} as tied_provisions,
        {{ exact_sum('years.allowance_1 + years.allowance_2 + years.allowance_3') }} as allowance
    from {{ ref('int_position') }} as positions
    inner join {{ ref('int_opening_stage') }} as years on positions.loan_number = years.loan_number
    group by positions.lender_id
)

-- The loans' own provisions come first: a lender's total may cover its other loans too.
select
    books.lender_id,
    books.balance,
    books.allowance,
    lenders.capital,
    case when lenders.risk_weighted_assets > 0 then lenders.risk_weighted_assets end
        as risk_weighted_assets,
    coalesce(lenders.pre_provision_income, 0) as pre_provision_income,
    coalesce(lenders.minimum_capital_pct / 100, {{ setting('minimum_capital_ratio') }})
        as minimum_ratio,
    least({{ ratio('books.balance', 'lenders.total_loans') }}, 1) as corporate_share,
    coalesce(books.provisions_on_loans, greatest(lenders.provisions, 0) * corporate_share)
        as provisions_held,
    case
        when books.provisions_on_loans is not null then 'loans'
        when lenders.provisions is not null then 'lender'
        else 'none'
    end as provisions_source,
    greatest(books.allowance + books.tied_provisions - provisions_held, 0) as missing_provisions,
    greatest(provisions_held - books.tied_provisions - books.allowance, 0) as spare_provisions
from books
left join {{ ref('stg_lenders') }} as lenders on books.lender_id = lenders.lender_id
