select
    * replace (round(round(cases, 6))::integer as cases),
    cases as weighted_cases
from {{ ref('int_stage_transition') }}
