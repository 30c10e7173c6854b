select
    *,
    pd_change / step as marginal_effect,
    rank() over (partition by model order by importance desc)::integer as importance_rank
from {{ ref('int_feature_effect') }}
