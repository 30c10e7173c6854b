with predictions as (
    select * from {{ ref('fct_prediction') }}
),

losses as (
    select
        model,
        {{ exact_mean('-ln(greatest(case when is_default then pd else 1 - pd end, 1e-15))') }} as log_loss
    from predictions
    group by model
)

select model
from losses
order by model = '{{ var("champion") or "" }}' desc, log_loss asc, model asc
limit 1
