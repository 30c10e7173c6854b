select refusal from {{ ref('int_odd_total') }}
where refusal is not null
