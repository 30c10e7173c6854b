{{ config(materialized='view') }}

-- A formula: a backtest applies this view, in an origin's warehouse, to the losses that came later.
with losses as (
    select
        year,
        lender_id,
        {{ exact_sum('expected_loss') }} as loss,
        {{ known_sum('expected_loss_low') }} as low,
        {{ known_sum('expected_loss_high') }} as high,
        {{ exact_sum('exposure * coalesce(was_paying + was_in_default, 1)') }} as balance
    from {{ ref('int_loan') }}
    group by year, lender_id
),

forecasts as (
    select
        year,
        'loss_rate' as measure,
        {% for name, amount in {'predicted': 'loss', 'low': 'low', 'high': 'high'}.items() -%}
            {{ ratio(known_sum(amount), exact_sum('balance')) }} as {{ name }},
        {% endfor -%}
        null as lender_id
    from losses
    group by year
    union all by name
    select
        year,
        lender_id,
        'lender_loss_rate_error' as measure,
        {{ ratio('loss', 'balance') }} as predicted
    from losses
    union all by name
    select
        year,
        case when series = 'npl_ratio_pct' then 'npl_ratio' else 'economy_default_rate' end
            as measure,
        value_pct / 100 as predicted,
        low_pct / 100 as low,
        high_pct / 100 as high
    from {{ ref('int_cycle') }}
    where is_projected and series != 'loss_rate_pct'
),

observed as (
    select * from {{ ref('int_observed_loss') }}
),

compared as (
    select
        later.*,
        unnest(['stress_test', 'no_change']) as method,
        unnest([forecasts.predicted, opening.actual]) as predicted,
        unnest([forecasts.low, null]) as low,
        unnest([forecasts.high, null]) as high
    from forecasts
    inner join observed as later
        on
            forecasts.year = later.year
            and forecasts.measure = later.measure
            and forecasts.lender_id is not distinct from later.lender_id
    cross join {{ ref('int_timeline') }} as timeline
    left join observed as opening
        on
            timeline.base_year = opening.year
            and forecasts.measure = opening.measure
            and forecasts.lender_id is not distinct from opening.lender_id
)

-- The lenders come to one figure: their mean absolute error.
select
    * exclude (lender_id),
    predicted as predicted_same_firms
from compared
where lender_id is null and predicted is not null
union all by name
select
    year,
    measure,
    method,
    {{ exact_mean('abs(predicted - actual)') }} as score
from compared
where lender_id is not null and predicted is not null
group by year, measure, method
