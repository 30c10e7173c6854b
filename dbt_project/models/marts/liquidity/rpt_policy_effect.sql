select * from {{ ref('int_policy_effect') }}
