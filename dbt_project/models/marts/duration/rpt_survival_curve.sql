select {{ rows_of('curves') }} from {{ ref('int_cox_fit') }}
