with results as (
    select
        *,
        max(score) filter (method = 'no_change') over (partition by origin_year, year, measure)
            as no_change_score
    from {{ ref('rpt_stress_backtest') }}
)

select
    method,
    measure,
    horizon,
    coalesce(horizon::varchar, 'all') as horizons,
    count(*)::integer as cases,
    {{ exact_mean('error') }} as mean_error,
    {{ exact_mean('abs(error)') }} as mean_absolute_error,
    {{ exact_mean('abs(predicted_same_firms - actual)') }} as mean_absolute_error_same_firms,
    {{ exact_mean('abs(' ~ log_change('predicted_same_firms', 'actual') ~ ')') }}
        as mean_absolute_log_error,
    avg((actual between low and high)::integer) as interval_coverage,
    {{ exact_mean('high - low') }} as mean_interval_width,
    {{ exact_mean('score') }} as mean_score,
    {{ exact_mean(ratio('score', 'no_change_score')) }} as score_over_no_change
from results
group by method, measure, rollup (horizon)
