with predictions as (
    select * from {{ ref('int_prediction') }}
),

decisions as (
    select
        model,
        validation,
        is_default,
        unnest(['one_half', 'tuned']) as threshold_rule,
        unnest([score >= 0.5, is_at_risk]) as is_flagged
    from predictions
),

confusion as (
    select
        model,
        validation,
        threshold_rule,
        count(*) filter (is_flagged and is_default)::integer as true_positives,
        count(*) filter (is_flagged and not is_default)::integer as false_positives,
        count(*) filter (not is_flagged and is_default)::integer as false_negatives,
        count(*) filter (not is_flagged and not is_default)::integer as true_negatives,
        avg((is_flagged = is_default)::integer) as accuracy
    from decisions
    group by model, validation, threshold_rule
)

select
    confusion.*,
    {{ common_label() }},
    case
        when threshold_rule = 'one_half' then 0.5
        when validation = 'holdout' then fitted.score_threshold
    end as threshold,
    {{ ratio('true_positives', 'true_positives + false_positives') }} as precision,
    {{ ratio('true_positives', 'true_positives + false_negatives') }} as recall,
    {{ ratio('5 * true_positives', '5 * true_positives + 4 * false_negatives + false_positives') }}
        as f2
from confusion
left join {{ ref('int_stored_model') }} as fitted on confusion.model = fitted.model
left join {{ ref('int_model_summary') }} as summaries on confusion.model = summaries.model
-- One half means nothing for a score that is not between 0 and 1.
where threshold_rule = 'tuned' or summaries.is_score_a_probability
