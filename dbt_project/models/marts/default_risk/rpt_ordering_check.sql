select * from {{ ref('int_ordering_check') }}
