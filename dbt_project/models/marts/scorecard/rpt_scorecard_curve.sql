select {{ rows_of('curves') }} from {{ ref('int_scorecard_record') }}
