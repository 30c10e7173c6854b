select
    scenarios.scenario,
    scenarios.year,
    {{ last_given('scenarios.credit_to_gdp_pct') }} as credit_to_gdp_pct
from {{ ref('stg_scenarios') }} as scenarios
