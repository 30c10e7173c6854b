with predictions as (
    select predictions.*
    from {{ ref('fct_prediction') }} as predictions
    semi join {{ ref('dim_fitted_model') }} as fitted on predictions.model = fitted.model
    -- The choice is part of the stress test, so it too sees nothing after the base year.
    inner join {{ ref('int_timeline') }} as timeline on predictions.year <= timeline.base_year
),

losses as (
    select
        model,
        validation,
        count(*) as firm_years,
        {{ exact_mean('-ln(greatest(if(is_default, pd, 1 - pd), 1e-15))') }} as log_loss
    from predictions
    group by model, validation
),

-- Losses compare only over the same rows, so a model that missed a year ranks behind the rest.
best as (
    select model
    from losses
    order by
        model = '{{ var("champion") or "" }}' desc,
        validation = 'walk_forward' desc,
        firm_years desc,
        log_loss asc,
        model asc
    limit 1
)

select fitted.*
from {{ ref('dim_fitted_model') }} as fitted
inner join best on fitted.model = best.model
