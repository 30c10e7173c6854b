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
),

-- `lender_method: expected_loss`, and any panel without balances: one loss share for every firm.
pooled as (
    select
        probabilities.scenario,
        probabilities.model,
        probabilities.year,
        exposures.*,
        probabilities.pd,
        probabilities.is_at_risk,
        probabilities.shift_deviation,
        probabilities.pd * assumption.loss_share as loss_pd,
        exposures.exposure * assumption.loss_given_default as loss_if_default,
        assumption.loss_share,
        assumption.loss_given_default
    from probabilities
    inner join exposures on probabilities.firm_id = exposures.firm_id
    cross join {{ ref('int_loss_assumption') }} as assumption
    where not probabilities.has_failed and not exists (select 1 from {{ ref('int_position') }})
),

deviations as (
    select distinct
        scenario,
        model,
        year,
        shift_deviation
    from probabilities
),

staged as (
    select
        losses.*,
        deviations.model,
        deviations.shift_deviation,
        coalesce(probabilities.pd, losses.fell_late + losses.was_in_default) as pd,
        coalesce(
            probabilities.is_at_risk,
            losses.fell_late + losses.was_in_default
            >= coalesce({{ setting('at_risk_pd') }}, champion.pd_threshold)
        ) as is_at_risk,
        {{ ratio('losses.loss_pd', 'losses.fell_late') }} as loss_share,
        {{ ratio('losses.loss_if_default', 'losses.exposure_at_default') }} as loss_given_default
    from {{ ref('int_default_loss') }} as losses
    inner join deviations on losses.scenario = deviations.scenario and losses.year = deviations.year
    cross join {{ ref('int_champion') }} as champion
    left join probabilities
        on
            losses.scenario = probabilities.scenario
            and losses.firm_id = probabilities.firm_id
            and losses.year = probabilities.year
),

loans as (
    select
        *,
        exposure as exposure_at_default,
        pd as fell_late
    from pooled
    union all by name
    select * exclude (expected_loss) from staged
)

select
    *,
    {% for side in ['low', 'high'] -%}
        {{ interval_end('fell_late', 'shift_deviation', side) }} * coalesce(loss_share, 0)
        * loss_if_default as expected_loss_{{ side }},
    {% endfor -%}
    loss_pd * loss_if_default as expected_loss
from loans
