select
    lender_id,
    capital,
    provisions,
    risk_weighted_assets
from {{ source('raw', 'lenders') }}
