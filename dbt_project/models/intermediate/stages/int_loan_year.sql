with loans as (
    select
        positions.loan_number,
        positions.lender_id,
        positions.firm_id,
        positions.sector,
        positions.balance,
        positions.exposure_at_default as exposure,
        paths.* exclude (firm_id),
        rates.* exclude (scenario, year, loan_number),
        {{ downturn_loss('positions.loss_given_default', 'paths.stress') }} as loss_given_default,
        -- A PD under 0.3% is low credit risk, however much it has risen.
        coalesce(
            rates.next_pd > settings.stage_2_pd_multiple * positions.origination_pd
            and rates.next_pd > 0.003,
            false
        )::integer as has_worsened
    from {{ ref('int_position') }} as positions
    inner join {{ ref('int_state_path') }} as paths
        on positions.firm_id = paths.firm_id and positions.state = paths.opening_state
    inner join {{ ref('int_loss_rate') }} as rates
        on
            positions.loan_number = rates.loan_number
            and paths.scenario = rates.scenario
            and paths.year = rates.year
    cross join {{ ref('stg_settings') }} as settings
),

-- A sound loan is in stage 1, or in stage 2 for as long as its PD has worsened.
staged as (
    select
        loans.*,
        1 - loans.has_worsened as is_in_1,
        1 - lagged.has_worsened as was_in_1
    from loans
    left join loans as lagged
        on {{ is_lag_of('lagged', 'loans', keys=['scenario', 'loan_number']) }}
)

select
    scenario,
    year,
    loan_number,
    lender_id,
    firm_id,
    sector,
    has_worsened = 1 as has_worsened,
    loss_given_default,
    sound,
    watched,
    late,
    pd_if_sound,
    pd_if_watched,
    pd_if_late,
    balance * sound * is_in_1 as balance_1,
    balance * (sound * (1 - is_in_1) + watched + late) as balance_2,
    balance * (defaulted + failed) as balance_3,
    exposure * sound * is_in_1 * twelve_months as allowance_1,
    exposure * (
        sound * (1 - is_in_1) * lifetime_if_sound
        + watched * lifetime_if_watched + late * lifetime_if_late
    ) as allowance_2,
    exposure * (defaulted + failed) * loss_given_default as allowance_3,
    balance * was_in_1 * (sound_to_weak + sound_to_sound * (1 - is_in_1)) as moved_1_to_2,
    balance * was_in_1 * sound_to_default as moved_1_to_3,
    balance * is_in_1 * (weak_to_sound + sound_to_sound * (1 - was_in_1)) as moved_2_to_1,
    balance * (weak_to_default + sound_to_default * (1 - was_in_1)) as moved_2_to_3,
    balance * is_in_1 * default_to_sound as moved_3_to_1,
    balance * (default_to_weak + default_to_sound * (1 - is_in_1)) as moved_3_to_2,
    balance * (default_resolved + failure_resolved) as resolved,
    -- Loss given default is a mean over all defaults, so each bears it however it ends.
    exposure * loss_given_default * (
        default_resolved + failure_resolved + default_to_sound + default_to_weak
        + reached_default - sound_to_default - weak_to_default
    ) as write_offs
from staged
