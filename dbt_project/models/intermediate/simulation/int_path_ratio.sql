{{ config(materialized='view') }}

-- A formula: the route applies this view to each block of simulated paths.
select
    {{ statement_ratios('now.arcsinh_unit') }},
    {{ held_ratios() }},
    {{ relative_ratios(
        'now.median_assets', 'now.median_market_value', 'lagged.median_market_value'
    ) }},
    {{ economy_features('conditions') }},
    {{ ratio('now.liquid_assets', 'now.financial_debt') }} as cash_to_debt,
    {{ outcome_terms('now.borrowing_need') }}
{{ own_ratio_columns(own_ratios_on(ref('int_path_statement'))) }}
from {{ ref('int_path_statement') }}
