{{ config(materialized='view') }}

with debtors as (
    select firm_id from {{ ref('int_base_firm') }}
    where financial_debt > 0
),

-- The simulation lends a little to firms that had fees but no debt, whose rate would mean nothing.
indicators as not materialized (
    select
        * replace (
            case
                when scenario is null or firm_id in (select debtors.firm_id from debtors)
                    then effective_interest_rate
            end as effective_interest_rate
        )
    from {{ ref('int_indicator') }}
)

{{ stacked_indicators('indicators', tail_risk_directions()) }}
