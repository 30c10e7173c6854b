-- A view, as Python reads it once and keeps it.
{{ config(materialized='view') }}

with features as (
    select * from {{ ref('int_feature') }}
),

labels as (
    select * from {{ ref('int_default_label') }}
    where is_representative
),

windows as (
    select * from {{ ref('int_window_label') }}
),

follow_ups as (
    select * from {{ ref('int_follow_up') }}
),

timeline as (
    select * from {{ ref('int_timeline') }}
)

select
    features.*,
    labels.is_default,
    windows.is_default_in_window,
    windows.window_closing_year,
    follow_ups.years_followed,
    follow_ups.ending,
    timeline.base_year
from features
inner join labels on features.firm_id = labels.firm_id and features.year = labels.year
left join windows on features.firm_id = windows.firm_id and features.year = windows.year
inner join follow_ups on features.firm_id = follow_ups.firm_id and features.year = follow_ups.year
cross join timeline
