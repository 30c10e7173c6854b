select
    loans.scenario,
    loans.year,
    loans.lender_id,
    row_number() over (
        partition by loans.scenario, loans.year, loans.lender_id
        order by loans.expected_loss desc, loans.firm_id asc
    )::integer as rank,
    loans.firm_id,
    loans.exposure,
    loans.pd,
    loans.expected_loss,
    assumption.* exclude (confidence)
from {{ ref('int_loan') }} as loans
cross join {{ ref('int_loss_assumption') }} as assumption
where loans.lender_id is not null
qualify rank <= 10
