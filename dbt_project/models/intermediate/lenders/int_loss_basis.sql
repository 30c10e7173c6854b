{{ config(materialized='view') }}

-- A formula, which the loss rate's anchor and `firmstress reverse` apply to PDs of their own.
select
    chances.scenario,
    chances.year,
    positions.lender_id,
    positions.firm_id as borrower,
    positions.state,
    chances.late_if_sound,
    chances.late_if_watched,
    chances.late_if_late,
    1::double as loss_record,
    {{ exact_sum('positions.balance') }} as balance,
    {{ exact_sum(
        'positions.exposure_at_default * '
        ~ downturn_loss('positions.loss_given_default', 'chances.stress')
    ) }} as loss_if_default
from {{ ref('int_position') }} as positions
inner join {{ ref('int_late_chance') }} as chances on positions.firm_id = chances.firm_id
cross join {{ ref('stg_settings') }} as settings
group by all
union all
select
    scenario,
    year,
    lender_id,
    coalesce(firm_id, sector) as borrower,
    'sound' as state,
    loss_pd as late_if_sound,
    0 as late_if_watched,
    0 as late_if_late,
    loss_record,
    exposure as balance,
    loss_if_default
from {{ ref('int_pooled_loan') }}
