select
    firm_id,
    loan_id,
    lender_id,
    report_date,
    days_past_due,
    balance,
    rating
from {{ source('raw', 'credit_registry') }}
