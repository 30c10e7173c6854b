{{ config(materialized='view') }}

-- What each lender expects to lose on a borrower's new default in each year.
select
    paths.scenario,
    paths.year,
    positions.lender_id,
    positions.firm_id,
    any_value(paths.reached_default) as loss_pd,
    any_value(paths.was_paying) as was_paying,
    any_value(paths.was_in_default) as was_in_default,
    any_value(paths.fell_late) as fell_late,
    {{ exact_sum('positions.balance') }} as exposure,
    {{ exact_sum(
        'positions.exposure_at_default * '
        ~ downturn_loss('positions.loss_given_default', 'paths.stress')
    ) }} as loss_if_default,
    {{ exact_sum('positions.exposure_at_default') }} as exposure_at_default
from {{ ref('int_position') }} as positions
inner join {{ ref('int_state_path') }} as paths
    on positions.firm_id = paths.firm_id and positions.state = paths.opening_state
cross join {{ ref('stg_settings') }} as settings
where paths.stress is not null
group by paths.scenario, paths.year, positions.lender_id, positions.firm_id
