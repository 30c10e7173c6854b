with equations as (
    select equations.*
    from {{ ref('int_equation') }} as equations
    inner join {{ ref('int_timeline') }} as timeline on equations.origin_year = timeline.base_year
),

coefficients as (
    select
        equation,
        (fit ->> 'observations')::integer as observations,
        (fit ->> 'r_squared')::double as r_squared,
        {{ json_rows('fit', 'coefficients', {
            'variable': 'varchar', 'sector': 'varchar',
            'estimate': 'double', 'std_error': 'double', 'p_value': 'double'
        }) }}
    from equations
)

select
    *,
    concat_ws(':', variable, sector) as term
from coefficients
