-- This and int_tail_cut are tables so that DuckDB knows how small they are. As parts of one query
-- it hashes the other side of their joins, which fills the disk on a large panel.
select
    scenario,
    year,
    indicator,
    row_number() over (order by scenario, year, indicator) as screen_id,
    case indicator
        {% for name, direction in tail_risk_directions().items() -%}
            when '{{ name }}' then {{ direction }}
        {% endfor %}
    end as risk_direction,
    avg(amount) as mean,
    coalesce(stddev_samp(amount), 0) as deviation
from {{ ref('int_tail_indicator') }}
group by scenario, year, indicator
