-- One row per lender.
select
    *,
    null as firm_id,
    null as year,
    capital / nullif(risk_weighted_assets, 0) as capital_ratio,
    abs(pre_provision_income) / nullif(capital, 0) as income_to_capital,
    other_losses / nullif(capital, 0) as losses_to_capital,
    total_loans / nullif(capital, 0) as loans_to_capital
from raw.lenders
