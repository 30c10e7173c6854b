select * from {{ ref('int_overlay_effect') }}
