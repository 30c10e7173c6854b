with means as (
    select
        model,
        validation,
        last_training_year,
        position,
        hyperparameters,
        count(f2)::integer as folds,
        {{ exact_mean('f2') }} as mean_f2,
        min(f2) as min_f2,
        max(f2) as max_f2
    from {{ ref('int_fold_score') }}
    group by model, validation, last_training_year, position, hyperparameters
)

-- A point that failed on some fold ranks behind those that were scored on all of them.
select
    * exclude (position),
    row_number() over (
        partition by model, validation, last_training_year
        order by folds desc, mean_f2 desc, position asc
    ) = 1 as is_selected
from means
