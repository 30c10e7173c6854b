select
    scenario,
    model,
    year,
    measure
from {{ ref('rpt_attribution') }}
group by all
having abs(sum(contribution) - max(scenario_pd - benchmark_pd)) > 1e-12
