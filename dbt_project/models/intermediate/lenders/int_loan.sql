with probabilities as (
    select probabilities.*
    from {{ ref('int_stressed_pd') }} as probabilities
    semi join {{ ref('int_champion') }} as champion on probabilities.model = champion.model
),

anchors as (
    select distinct
        anchors.scenario,
        anchors.year,
        anchors.shift,
        cycle.low_pct / cycle.value_pct as to_low,
        cycle.high_pct / cycle.value_pct as to_high
    from {{ ref('int_loss_anchor') }} as anchors
    inner join {{ ref('int_cycle') }} as cycle
        on anchors.scenario = cycle.scenario and anchors.year = cycle.year
    where cycle.anchors = 'losses'
),

pooled as (
    select
        pools.* exclude (loss_pd, loss_record),
        pools.exposure as exposure_at_default,
        pools.pd as fell_late,
        least({{ shifted('pools.loss_pd', 'coalesce(anchors.shift, 0)') }} * pools.loss_record, 1)
            as loss_pd
    from {{ ref('int_pooled_loan') }} as pools
    left join anchors on pools.scenario = anchors.scenario and pools.year = anchors.year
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
        )::double as share_at_risk,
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
    select * from pooled
    union all by name
    select * from staged
)

-- Anchored losses are as uncertain as the economy's loss rate, and others as the PDs.
select
    loans.*,
    {{ ratio('loans.loss_pd', 'loans.fell_late') }} as loss_share,
    {% for side in ['low', 'high'] -%}
        loans.loss_if_default * case
            when anchors.shift is not null then least(loans.loss_pd * anchors.to_{{ side }}, 1)
            else
                coalesce(loss_share, 0)
                * {{ interval_end('loans.fell_late', 'loans.shift_deviation', side) }}
        end as expected_loss_{{ side }},
    {% endfor -%}
    loans.loss_pd * loans.loss_if_default as expected_loss
from loans
left join anchors on loans.scenario = anchors.scenario and loans.year = anchors.year
