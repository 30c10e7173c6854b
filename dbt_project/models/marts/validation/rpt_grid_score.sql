select * from {{ ref('int_grid_score') }}
