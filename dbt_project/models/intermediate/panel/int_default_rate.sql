-- Among the firms that filed the year before, as for the rows that models learn from.
select
    labels.year,
    avg(labels.is_default::integer) as default_rate
from {{ ref('int_default_label') }} as labels
semi join {{ ref('stg_financials') }} as statements on {{ is_lag_of('statements', 'labels') }}
where labels.is_representative
group by labels.year
