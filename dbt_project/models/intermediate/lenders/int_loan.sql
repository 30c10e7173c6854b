with probabilities as (
    select probabilities.*
    from {{ ref('int_stressed_pd') }} as probabilities
    semi join {{ ref('int_champion') }} as champion on probabilities.model = champion.model
),

-- Without balances, the system is one lender that holds all the firms' financial debt.
exposures as (
    select
        lender_id,
        firm_id,
        exposure
    from {{ ref('int_exposure') }}
    union all
    select
        null as lender_id,
        firm_id,
        financial_debt as exposure
    from {{ ref('int_base_firm') }}
    where financial_debt > 0 and not exists (select 1 from {{ ref('int_exposure') }})
)

-- Exposures stay as in the base year: a loan that is repaid or lost is replaced.
select
    probabilities.scenario,
    probabilities.model,
    probabilities.year,
    exposures.*,
    probabilities.pd,
    probabilities.is_at_risk,
    probabilities.pd * assumption.loss_share as loss_pd,
    exposures.exposure * assumption.loss_given_default as loss_if_default,
    loss_pd * loss_if_default as expected_loss,
    {{ interval_end('probabilities.pd', 'probabilities.shift_deviation', 'low') }}
    * assumption.loss_share * loss_if_default as expected_loss_low,
    {{ interval_end('probabilities.pd', 'probabilities.shift_deviation', 'high') }}
    * assumption.loss_share * loss_if_default as expected_loss_high
from probabilities
inner join exposures on probabilities.firm_id = exposures.firm_id
cross join {{ ref('int_loss_assumption') }} as assumption
where not probabilities.has_failed
