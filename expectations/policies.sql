-- One row per policy, year and group of firms.
select
    *,
    null as firm_id,
    (
        select count(*) from raw.scenarios
        where scenarios.scenario = policies.scenario and scenarios.year = policies.year
    ) as scenario_years_found,
    label_key(policy) in ('moratorium', 'guarantee', 'wage subsidy', 'tax deferral', 'grant')
        as is_known_policy,
    lower(size_class) in ('micro', 'small', 'medium', 'large') as is_known_size,
    lower(health) in ('any', 'healthy', 'weak', 'zombie', 'viable') as is_known_health,
    due_year - year as years_deferred
from raw.policies as policies
