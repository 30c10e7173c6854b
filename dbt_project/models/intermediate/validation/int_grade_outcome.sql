select
    model,
    validation,
    population,
    breakdown,
    segment,
    grade,
    count(*)::integer as firm_years,
    count(*) filter (is_default)::integer as defaults,
    {{ exact_mean('pd') }} as mean_pd
from {{ ref('int_prediction_segment') }}
group by model, validation, population, breakdown, segment, grade
