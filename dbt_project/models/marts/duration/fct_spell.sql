select * from {{ ref('int_spell') }}
