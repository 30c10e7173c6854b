with moves as (
    select
        moves.from_state,
        moves.is_late,
        moves.to_state,
        moves.has_reached_default,
        {{ exact_sum('moves.case_share') }} as cases
    from {{ ref('int_state_move') }} as moves
    inner join {{ ref('int_timeline') }} as timeline on moves.year <= timeline.base_year
    group by all
),

outcomes as (
    select
        from_state,
        is_late,
        to_state,
        has_reached_default,
        coalesce(moves.cases, 0) as cases,
        coalesce(priors.share, 0) as prior_share
    from moves
    full join {{ ref('stage_priors') }} as priors
        using (from_state, is_late, to_state, has_reached_default)
)

-- Stress raises the odds of reaching default, and lowers those of a cure.
select
    outcomes.*,
    {{ toward_prior('cases', 'sum(cases::decimal(38, 14)) over same_start', 'prior_share') }}
        as share,
    case
        when has_reached_default then response.default_slope
        when from_state = 'defaulted' and to_state in ('sound', 'watched', 'late')
            then -response.cure_slope
        else 0
    end as stress_slope
from outcomes
cross join {{ ref('int_stage_response') }} as response
where exists (select 1 from {{ ref('int_position') }})
window same_start as (partition by from_state, is_late)
