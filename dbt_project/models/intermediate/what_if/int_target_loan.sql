-- What the reverse stress test's lender expects to lose on each firm that defaults.
select distinct
    loans.firm_id,
    loans.loss_if_default * assumption.loss_share as at_stake
from {{ ref('int_loan') }} as loans
semi join {{ ref('stg_reverse_target') }} as target on loans.lender_id = target.lender_id
cross join {{ ref('int_loss_assumption') }} as assumption
