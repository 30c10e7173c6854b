{{ config(materialized='view') }}

{{ under_panels_sectors(ref('stg_sector_traits')) }}
