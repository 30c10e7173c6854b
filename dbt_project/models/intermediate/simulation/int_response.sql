with learned as (
    select behaviour.*
    from {{ ref('int_behaviour') }} as behaviour
    inner join {{ ref('int_timeline') }} as timeline on behaviour.origin_year = timeline.base_year
    where behaviour.breakdown = 'all' and {{ setting('accounting_rules') }} = 'empirical'
),

-- What holds where nothing is learned. A setting that is given is never overruled.
fallbacks as (
    select
        unnest(['variable_rate_share', 'later_rate_share', 'tax_rate']) as response,
        unnest([variable_rate_share, 0, tax_rate]) as estimate,
        list_contains(responses_given, 'variable_rate_share') or variable_rate_share != 0.8
            as is_rate_given,
        list_contains(responses_given, 'tax_rate') or tax_rate != 0.35 as is_tax_given,
        unnest([is_rate_given, is_rate_given, is_tax_given]) as is_given
    from {{ ref('stg_settings') }}
)

select
    response,
    coalesce(fallbacks.is_given, false) as is_given,
    if(fallbacks.is_given, fallbacks.estimate, coalesce(learned.estimate, fallbacks.estimate))
        as estimate,
    if(fallbacks.is_given, 0, coalesce(learned.years, 0)) as years,
    if(fallbacks.is_given, null, learned.learned_share) as learned_share
from learned
full join fallbacks using (response)
