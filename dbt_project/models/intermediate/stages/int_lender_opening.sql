with books as (
    select
        positions.lender_id,
        {{ exact_sum('positions.balance') }} as balance,
        {{ known_sum('positions.provisions_held') }} as provisions_on_loans,
        bool_and(positions.provisions_held is not null) as has_all_provisions,
        {{ exact_sum('years.allowance_1 + years.allowance_2 + years.allowance_3') }} as allowance
    from {{ ref('int_position') }} as positions
    inner join {{ ref('int_opening_stage') }} as years on positions.loan_number = years.loan_number
    group by positions.lender_id
    union all by name
    select
        lender_id,
        false as has_all_provisions,
        {{ exact_sum('balance') }} as balance
    from {{ ref('int_sector_balance') }}
    group by lender_id
),

tied as (
    select
        lender_id,
        max(provisions) as provisions
    from {{ ref('int_tied_provision') }}
    group by lender_id
)

-- The loans' own provisions come first, if all give them: a lender's total may cover other loans.
select
    books.lender_id,
    books.balance,
    lenders.capital,
    lenders.other_losses,
    lenders.provisions as provisions_given,
    case when lenders.risk_weighted_assets > 0 then lenders.risk_weighted_assets end
        as risk_weighted_assets,
    coalesce(lenders.pre_provision_income, 0) as pre_provision_income,
    coalesce(lenders.minimum_capital_pct / 100, settings.minimum_capital_ratio) as minimum_ratio,
    least({{ ratio('books.balance', 'lenders.total_loans') }}, 1) as corporate_share,
    books.provisions_on_loans,
    greatest(lenders.provisions, 0)
    * if(settings.provisions_scope = 'lender', corporate_share, 1) as provisions_of_lender,
    case
        when books.has_all_provisions then 'loans'
        when lenders.provisions is not null then 'lender'
        when books.provisions_on_loans is not null then 'some_loans'
        else 'none'
    end as provisions_source,
    greatest(books.provisions_on_loans, if(books.has_all_provisions, 0, provisions_of_lender))
        as provisions_held,
    coalesce(tied.provisions, 0) as tied_provisions,
    -- With balances by sector alone, what is held is taken to be what is needed.
    coalesce(books.allowance, provisions_held) as allowance,
    greatest(books.allowance + tied_provisions - provisions_held, 0) as missing_provisions,
    greatest(provisions_held - tied_provisions - books.allowance, 0) as spare_provisions
from books
cross join {{ ref('stg_settings') }} as settings
left join tied on books.lender_id = tied.lender_id
left join {{ ref('stg_lenders') }} as lenders on books.lender_id = lenders.lender_id
