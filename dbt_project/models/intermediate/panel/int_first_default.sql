{{ config(materialized='view') }}

select
    firm_id,
    min(year(event_date))::integer as year,
    min(event_date) as event_date
from {{ ref('stg_events') }}
where event_type = 'default'
group by firm_id
