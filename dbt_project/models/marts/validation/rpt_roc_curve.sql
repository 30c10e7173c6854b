with steps as (
    select
        model,
        validation,
        pd as threshold,
        count(*) filter (is_default) as defaults,
        count(*) filter (not is_default) as sound
    from {{ ref('int_prediction') }}
    group by model, validation, pd
),

corners as (
    select
        model,
        validation,
        threshold,
        {{ ratio('sum(sound) over riskier', 'sum(sound) over everyone') }} as false_positive_rate,
        {{ ratio('sum(defaults) over riskier', 'sum(defaults) over everyone') }}
            as true_positive_rate,
        -- Even steps along the curve keep its steep start, however rare defaults are.
        ceil(50 * (false_positive_rate + true_positive_rate))::integer as point
    from steps
    window
        everyone as (partition by model, validation),
        riskier as (partition by model, validation order by threshold desc)
),

points as (
    select
        model,
        validation,
        point,
        min(threshold) as threshold,
        max(false_positive_rate) as false_positive_rate,
        max(true_positive_rate) as true_positive_rate
    from corners
    where point is not null
    group by model, validation, point
)

select * from points
union all
select distinct
    model,
    validation,
    0 as point,
    null as threshold,
    0 as false_positive_rate,
    0 as true_positive_rate
from points
