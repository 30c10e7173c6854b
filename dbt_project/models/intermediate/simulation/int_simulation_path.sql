-- Nothing is simulated until the inputs pass their last check.
-- depends_on: {{ ref('int_input_problem') }}

with scenarios as (
    select * from {{ ref('int_scenario_path') }}
),

history as (
    select * from {{ ref('int_macro_history') }}
),

timeline as (
    select * from {{ ref('int_timeline') }}
),

-- The backtest is one more path: the history itself, from an earlier origin.
paths as (
    select
        timeline.base_year as origin_year,
        scenarios.*
    from scenarios
    cross join timeline
    union all by name
    select
        timeline.backtest_year as origin_year,
        'history' as scenario,
        history.*
    from history
    inner join timeline on history.year between timeline.backtest_year + 1 and timeline.base_year
)

select
    paths.origin_year,
    paths.origin_year < timeline.base_year as is_backtest,
    paths.scenario,
    paths.year,
    paths.gdp_growth_pct / 100 as gdp_growth,
    paths.credit_boom,
    -- Counted from the origin, because it is added to the origin's effective rate.
    (paths.policy_rate_pct - origin.policy_rate_pct) / 100 as rate_change
from paths
cross join timeline
inner join history as origin on paths.origin_year = origin.year
