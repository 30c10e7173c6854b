select {{ rows_of('coefficients') }} from {{ ref('int_scorecard_record') }}
