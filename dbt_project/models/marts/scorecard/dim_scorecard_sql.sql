select {{ rows_of('queries') }} from {{ ref('int_scorecard_record') }}
