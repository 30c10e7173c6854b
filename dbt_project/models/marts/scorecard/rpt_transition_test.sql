select {{ rows_of('signed_ranks') }} from {{ ref('int_scorecard_record') }}
