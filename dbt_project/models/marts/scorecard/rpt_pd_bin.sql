with scores as (
    select * from {{ ref('int_scorecard_score') }}
),

counts as (
    select unnest([10, 25, 50, 75, 100]) as bin_count
),

bands as (
    select
        bin_count,
        bin::integer as bin,
        (bin - 1) / bin_count as from_score,
        bin / bin_count as to_score
    from counts
    inner join range(1, 101) as bins (bin) on counts.bin_count >= bins.bin
),

counted as (
    select
        scores.model,
        counts.bin_count,
        least(floor(scores.score * counts.bin_count) + 1, counts.bin_count) as bin,
        count(*) filter (scores.is_training)::integer as training_rows,
        count(*) filter (scores.is_training and scores.is_default)::integer as training_defaults,
        count(*) filter (not scores.is_training)::integer as test_rows,
        count(*) filter (not scores.is_training and scores.is_default)::integer as test_defaults,
        {{ exact_mean('scores.pd', 'not scores.is_training') }} as mean_pd
    from scores
    cross join counts
    group by all
)

-- An empty band keeps its row.
select
    models.model,
    bands.*,
    {% for name in ['training_rows', 'training_defaults', 'test_rows', 'test_defaults'] -%}
        coalesce(counted.{{ name }}, 0) as {{ name }},
    {% endfor -%}
    {{ ratio('counted.training_defaults', 'counted.training_rows') }} as binned_pd,
    counted.mean_pd,
    {{ ratio('counted.test_defaults', 'counted.test_rows') }} as default_rate
from (select distinct model from scores) as models
cross join bands
left join counted
    on
        models.model = counted.model
        and bands.bin_count = counted.bin_count
        and bands.bin = counted.bin
