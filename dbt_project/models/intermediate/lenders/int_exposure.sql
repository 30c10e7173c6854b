with exposures as (
    select
        lender_id,
        firm_id,
        max(report_date) as report_date,
        {{ exact_sum('balance') }} as exposure
    from {{ ref('int_opening_loan') }}
    where balance > 0
    group by all
)

select
    exposures.*,
    base.firm_id is not null as has_statement
from exposures
left join {{ ref('int_base_firm') }} as base on exposures.firm_id = base.firm_id
