-- Earlier years may have been predicted too, to choose a champion as of the base year.
with last_years as (
    select year from {{ ref('int_walk_forward') }}
    group by year
    qualify row_number() over (order by year desc) <= {{ setting('walk_forward_years') }}
)

select
    predictions.*,
    grades.grade
from {{ ref('int_unseen_prediction') }} as predictions
left join {{ ref('rating_scale') }} as grades on {{ is_in_grade('predictions.pd', 'grades') }}
where
    predictions.validation = 'holdout'
    or predictions.year in (select last_years.year from last_years)
