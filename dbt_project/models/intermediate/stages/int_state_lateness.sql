-- A default model knows whether a firm was late last year, but not whether it still is.
with moves as (
    select moves.*
    from {{ ref('int_state_move') }} as moves
    semi join {{ ref('int_credit_history') }} as history on moves.year = history.year
),

response as (
    select * from {{ ref('int_stage_response') }}
),

-- The rates that a model has learned: of all firms that were sound, and of all that were late.
firms as (
    select
        was_late,
        next_year.is_default::integer as is_late
    from (
        select distinct
            firm_id,
            year,
            was_late
        from moves
        where has_statement and from_state != 'failed'
    ) as scored
    inner join {{ ref('int_default_label') }} as next_year using (firm_id, year)
),

usual as (
    select
        {{ toward_prior(
            'count(*) filter (is_late = 1 and not was_late)', 'count(*) filter (not was_late)',
            '(select response.usual_rate from response)'
        ) }} as if_sound,
        {{ toward_prior(
            'count(*) filter (is_late = 1 and was_late)', 'count(*) filter (was_late)', 0.5
        ) }} as if_late
    from firms
),

counts as (
    select
        states.state,
        coalesce(
            {{ ratio(
                exact_sum('moves.case_share', 'moves.was_late'), exact_sum('moves.case_share')
            ) }},
            (states.state != 'sound')::integer
        ) as late_share,
        {{ exact_sum('moves.case_share', 'moves.has_statement') }} as scored,
        {{ exact_sum('moves.case_share', 'moves.has_statement and moves.is_late') }}
            as scored_late,
        {{ exact_sum('moves.case_share', 'not moves.has_statement') }} as unscored,
        {{ exact_sum('moves.case_share', 'not moves.has_statement and moves.is_late') }}
            as unscored_late
    from unnest(['sound', 'watched', 'late']) as states (state)
    left join moves on states.state = moves.from_state
    group by states.state
),

rates as (
    select
        counts.*,
        counts.late_share * usual.if_late + (1 - counts.late_share) * usual.if_sound as expected,
        {{ toward_prior('counts.scored_late', 'counts.scored', 'expected') }} as scored_rate
    from counts
    cross join usual
)

select
    rates.state,
    rates.late_share,
    -- A given loss share applies to the model's PD as it stands.
    if(
        response.given_loss_share is null and rates.state != 'sound',
        {{ log_odds('rates.scored_rate') }} - {{ log_odds('rates.expected') }},
        0
    ) as shift,
    {{ toward_prior('rates.unscored_late', 'rates.unscored', 'rates.scored_rate') }}
        as rate_without_statement
from rates
cross join response
