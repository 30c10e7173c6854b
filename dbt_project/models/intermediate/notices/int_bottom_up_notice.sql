with terms as (
    select {{ rows_of('coefficients') }} from {{ ref('int_bottom_up_summary') }}
),

reach as (
    select
        max(horizon) as horizons,
        count(distinct horizon) filter (risk = 'exit') as horizons_with_exits
    from terms
),

fit as (
    select * from {{ ref('int_bottom_up_summary') }}
    cross join reach
),

notices as (
    select
        'risk_factors_not_simulated' as code,
        format('The risk factors are not simulated: {}.', reason) as message
    from fit
    where reason is not null
    union all
    select
        'risk_factor_drivers_few' as code,
        format(
            'With the history at hand, the simulated risk factors respond only to: {}.',
            array_to_string(drivers, ', ')
        ) as message
    from fit
    where len(drivers) < if({{ is_constrained() }}, 3, 4)
    union all
    select
        'risk_factors_ignore_sector_shocks' as code,
        'The simulated risk factors do not respond to sector_shocks.' as message
    from fit
    where drivers is not null and exists (select 1 from {{ ref('int_sector_shock') }})
    union all
    select
        'term_structure_short' as code,
        format('Defaults are too few for a term structure beyond {} years.', horizons) as message
    from fit
    where horizons < 5
    union all
    select
        'exits_too_few' as code,
        format(
            'Exit events are too few at {} of the {} horizons, which therefore have no exits.',
            horizons - horizons_with_exits, horizons
        ) as message
    from fit
    where horizons_with_exits < horizons
)

select
    'bottom-up analysis' as topic,
    code,
    message
from notices
