with predictions as (
    select * from {{ ref('fct_prediction') }}
),

losses as (
    select
        model,
        {{ exact_mean('-ln(greatest(if(is_default, pd, 1 - pd), 1e-15))') }} as log_loss
    from predictions
    group by model
)

select model
from losses
order by model = '{{ var("champion") or "" }}' desc, log_loss asc, model asc
limit 1
