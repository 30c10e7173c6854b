-- One row per scenario, year and lender.
select
    paths.*,
    null as firm_id,
    lenders.capital,
    greatest(abs(paths.pre_provision_income), abs(paths.other_losses)) as amount,
    nullif(amount, 0) / nullif(lenders.capital, 0) as amount_to_capital
from raw.lender_paths as paths
left join raw.lenders as lenders using (lender_id)
