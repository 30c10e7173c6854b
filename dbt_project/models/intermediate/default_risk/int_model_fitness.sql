select
    model,
    bool_and(is_in_order) as is_fit_for_stress,
    string_agg(
        distinct worse_path || ' against ' || better_path, ', '
        order by worse_path || ' against ' || better_path
    ) filter (not is_in_order) as misordered
from {{ ref('int_ordering_check') }}
group by model
