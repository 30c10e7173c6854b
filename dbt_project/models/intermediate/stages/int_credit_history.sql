-- The default rate of the firms that a model could have scored, over enough years for a cycle.
with rates as (
    select
        labels.year,
        count(*) as firms,
        count(*) filter (labels.is_default) as defaults
    from {{ ref('int_default_label') }} as labels
    semi join {{ ref('stg_financials') }} as statements on {{ is_lag_of('statements', 'labels') }}
    inner join {{ ref('int_timeline') }} as timeline
        on labels.year between timeline.base_year - 14 and timeline.base_year
    where labels.is_representative
    group by labels.year
)

-- Half a default keeps the log-odds of a clean year finite.
select
    year,
    (sum(defaults) over () + 0.5) / (sum(firms) over () + 1) as usual_rate,
    {{ log_odds('(defaults + 0.5) / (firms + 1)') }} - {{ log_odds('usual_rate') }} as stress
from rates
