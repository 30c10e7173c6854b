select {{ rows_of('transitions') }} from {{ ref('int_scorecard_record') }}
