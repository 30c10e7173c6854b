-- A firm that several rows make eligible gets the most generous.
select
    scenario,
    year,
    policy,
    firm_id,
    max(share) as share,
    arg_max(due_year, (share, due_year)) as due_year
from {{ ref('int_policy_target') }}
where firm_id is not null
group by all
