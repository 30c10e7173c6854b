with books as (
    select lender_id from {{ ref('int_opening_loan') }}
    union
    select lender_id from {{ ref('int_sector_balance') }}
),

accounts as (
    select * from {{ ref('stg_lenders') }}
)

select
    coalesce(books.lender_id, accounts.lender_id) as lender_id,
    books.lender_id is not null as has_loans,
    accounts.capital is not null as has_capital
from books
full join accounts on books.lender_id = accounts.lender_id
