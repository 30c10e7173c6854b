-- What the reverse stress test's lender expects to lose on each firm that defaults, without
-- stages. With them, the loss is int_default_loss.
select distinct
    loans.firm_id,
    loans.loss_if_default * loans.loss_share as at_stake
from {{ ref('int_loan') }} as loans
semi join {{ ref('stg_reverse_target') }} as target on loans.lender_id = target.lender_id
where not exists (select 1 from {{ ref('int_position') }})
