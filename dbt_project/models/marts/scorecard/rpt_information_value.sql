with rankings as (
    select {{ rows_of('rankings') }}
    from {{ ref('int_scorecard_record') }}
)

select
    rankings.method,
    rankings.feature,
    any_value(rankings.information_value) filter (rankings.draw = 0) as information_value,
    any_value(rankings.rank) filter (rankings.draw = 0) as rank,
    any_value(rankings.bins) filter (rankings.draw = 0) as bins,
    count(*)::integer as draws,
    min(rankings.information_value) as min_information_value,
    max(rankings.information_value) as max_information_value,
    min(rankings.rank) as best_rank,
    max(rankings.rank) as worst_rank
from rankings
group by rankings.method, rankings.feature
