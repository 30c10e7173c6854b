select * from {{ ref('rating_scale') }}
