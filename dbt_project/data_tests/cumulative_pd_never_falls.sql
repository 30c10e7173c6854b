select *
from {{ ref('fct_pd') }}
qualify
    cumulative_pd < lag(cumulative_pd) over (partition by scenario, model, firm_id order by year)
