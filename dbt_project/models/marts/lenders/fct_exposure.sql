select * from {{ ref('int_exposure') }}
