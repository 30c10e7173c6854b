select
    model,
    description,
    is_champion,
    is_fitted,
    is_fit_for_stress,
    true as is_default_model
from {{ ref('rpt_model_status') }}
union all
-- Two marts show the bottom-up simulation beside the default models, and a join must not drop it.
select
    'bottom_up' as model,
    'The bottom-up simulation of the median firm, after Chan-Lau and others' as description,
    false as is_champion,
    (select count(*) > 0 from {{ ref('int_bottom_up_pd') }}) as is_fitted,
    null as is_fit_for_stress,
    false as is_default_model
