with equations as (
    select equations.*
    from {{ ref('int_equation_summary') }} as equations
    inner join {{ ref('int_timeline') }} as timeline on equations.origin_year = timeline.base_year
),

coefficients as (
    select
        equation,
        observations,
        r_squared,
        {{ rows_of('coefficients') }}
    from equations
)

select
    *,
    concat_ws(':', variable, sector) as term
from coefficients
