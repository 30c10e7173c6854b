with predictions as (
    select predictions.*
    from {{ ref('int_unseen_prediction') }} as predictions
    semi join {{ ref('int_stored_model') }} as fitted on predictions.model = fitted.model
    -- The choice is part of the stress test, so it too sees nothing after the base year.
    inner join {{ ref('int_timeline') }} as timeline on predictions.year <= timeline.base_year
),

coverage as (
    select
        model,
        validation,
        count(distinct year) as years,
        max(year) as last_year
    from predictions
    group by model, validation
),

-- A model that could not be fitted for the latest year, or for most years, is no candidate.
candidates as (
    select * from coverage
    qualify
        last_year = max(last_year) over (partition by validation)
        and 2 * years >= max(years) over (partition by validation)
),

-- Losses compare only over the same rows.
shared_years as (
    select
        validation,
        year
    from predictions
    inner join candidates using (model, validation)
    group by validation, year
    qualify count(distinct model) = max(count(distinct model)) over (partition by validation)
),

losses as (
    select
        model,
        validation,
        {{ exact_mean('-ln(greatest(if(is_default, pd, 1 - pd), 1e-15))') }} as log_loss
    from predictions
    inner join candidates using (model, validation)
    inner join shared_years using (validation, year)
    group by model, validation
)

select
    fitted.*,
    if(fitted.model = settings.champion, 'setting', losses.validation) as chosen_by
from {{ ref('int_stored_model') }} as fitted
left join losses on fitted.model = losses.model
left join {{ ref('int_model_fitness') }} as fitness on fitted.model = fitness.model
cross join {{ ref('stg_settings') }} as settings
order by
    chosen_by is not distinct from 'setting' desc,
    fitness.is_fit_for_stress is false and settings.macro_response = 'constrained' asc,
    chosen_by = 'walk_forward' desc,
    losses.log_loss asc,
    fitted.model asc
limit 1
