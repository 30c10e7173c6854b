-- One row per lender.
select
    *,
    null as firm_id,
    null as year,
    capital / nullif(risk_weighted_assets, 0) as capital_ratio
from raw.lenders
