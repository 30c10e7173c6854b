select * exclude (variant) from {{ ref('int_bottom_up_pd') }}
where variant = 'scenario'
