select * exclude (liquid_assets) from {{ ref('int_firm_year') }}
