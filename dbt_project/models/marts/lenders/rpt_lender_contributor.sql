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
    assumption.default_definition,
    coalesce(loans.loss_share, 0) as loss_share,
    coalesce(loans.loss_given_default, 0) as loss_given_default
from {{ ref('int_loan') }} as loans
cross join {{ ref('int_loss_assumption') }} as assumption
where loans.lender_id is not null and loans.firm_id is not null
qualify rank <= 10
