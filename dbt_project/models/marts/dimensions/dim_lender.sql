with books as (
    select distinct lender_id from {{ ref('int_opening_loan') }}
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
