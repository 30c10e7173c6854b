{% set prior_slope, prior_variance, yearly_variance = 0.25, 0.25 ** 2, 0.15 ** 2 %}

with moves as (
    select
        moves.*,
        history.stress,
        if(moves.from_state = 'defaulted', 'cure', 'default') as step,
        -- Both are counted so that more is worse.
        if(
            moves.from_state = 'defaulted',
            moves.to_state in ('defaulted', 'failed', 'resolved'),
            moves.has_reached_default
        )::integer as is_bad
    from {{ ref('int_state_move') }} as moves
    inner join {{ ref('int_credit_history') }} as history on moves.year = history.year
    where moves.is_late and moves.from_state != 'failed'
),

usual as (
    select
        from_state,
        {{ ratio(exact_sum('case_share * is_bad'), exact_sum('case_share')) }} as chance
    from moves
    group by from_state
),

-- Each year's miss in log-odds. Borrowers share a year's luck, which caps its weight.
years as (
    select
        moves.step,
        moves.year,
        moves.stress,
        {{ exact_sum('moves.case_share') }} as cases,
        {{ exact_sum('moves.case_share * usual.chance * (1 - usual.chance)') }} as information,
        {{ exact_sum('moves.case_share * usual.chance') }} / cases as expected,
        ({{ exact_sum('moves.case_share * moves.is_bad') }} + expected) / (cases + 1) as observed,
        -- A mix of states moves less in log-odds than each of them does.
        ({{ log_odds('observed') }} - {{ log_odds('expected') }})
        * cases * expected * (1 - expected) / information as miss,
        1 / (1 / information + {{ yearly_variance }}) as weight
    from moves
    inner join usual on moves.from_state = usual.from_state
    where usual.chance > 0 and usual.chance < 1
    group by moves.step, moves.year, moves.stress
    having information > 0
),

centred as (
    select
        *,
        stress - sum(weight * stress order by year) over same_step
        / sum(weight order by year) over same_step as distance
    from years
    window same_step as (partition by step)
),

-- Whatever a few years say, a slope keeps a tenth of its prior, and so its sign.
slopes as (
    select
        step,
        greatest(
            ({{ exact_sum('weight * distance * miss') }} + {{ prior_slope / prior_variance }})
            / ({{ exact_sum('weight * distance * distance') }} + {{ 1 / prior_variance }}),
            {{ prior_slope / 10 }}
        ) as slope
    from centred
    group by step
)

select
    coalesce(
        (select max(usual_rate) from {{ ref('int_credit_history') }}), {{ setting('default_rate') }}
    ) as usual_rate,
    coalesce(max(slope) filter (step = 'default'), {{ prior_slope }}) as default_slope,
    coalesce(max(slope) filter (step = 'cure'), {{ prior_slope }}) as cure_slope,
    -- A registry that never shows a default cannot tell, and then every late year is one.
    coalesce(
        {{ setting('loss_share') }},
        (
            select if(bool_or({{ is_in_default('state') }} or worst_days_past_due >= 90), null, 1)
            from {{ ref('int_borrower_state') }}
            where year <= (select timeline.base_year from {{ ref('int_timeline') }} as timeline)
        )
    ) as given_loss_share
from slopes
