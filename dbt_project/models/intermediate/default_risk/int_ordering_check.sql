with pairs (better_path, worse_path, is_strict) as (
    values
    ('boom', 'calm', true),
    ('calm', 'recession', true),
    ('calm', 'recession with a rate cut', true),
    ('calm', 'lost sales', true),
    -- Where interest is not reported, a rate rise may leave a model unmoved.
    ('calm', 'rate rise', false)
),

measures as (
    select
        model,
        scenario,
        year,
        {{ exact_mean('cumulative_pd') }} as mean_cumulative_pd,
        {{ share('defaults', 'firms') }} as mean_pd,
        {{ share('firms_at_risk', 'firms') }} as firm_share_at_risk
    from {{ ref('int_standard_pd') }}
    where {{ is_in_headline() }}
    group by model, scenario, year
)

select
    better.model,
    pairs.better_path,
    pairs.worse_path,
    better.year,
    better.mean_pd as better_pd,
    worse.mean_pd as worse_pd,
    better.firm_share_at_risk as better_share_at_risk,
    worse.firm_share_at_risk as worse_share_at_risk,
    -- The margins allow for the noise of a few firms crossing a threshold.
    worse.mean_pd >= 0.99 * better.mean_pd
    and worse.firm_share_at_risk >= better.firm_share_at_risk - 0.01
    and (
        worse.mean_cumulative_pd > better.mean_cumulative_pd
        or not pairs.is_strict
        or better.year < max(better.year) over ()
    ) as is_in_order
from pairs
inner join measures as better on pairs.better_path = better.scenario
inner join measures as worse
    on pairs.worse_path = worse.scenario and better.model = worse.model and better.year = worse.year
