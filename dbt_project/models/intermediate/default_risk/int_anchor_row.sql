{{ config(materialized='view') }}

-- The statements over which the reference scorecard's mean PD is the assumed default rate.
select features.*
from {{ ref('int_feature') }} as features
inner join {{ ref('int_timeline') }} as timeline
    on features.year - 1 between timeline.base_year - 9 and timeline.base_year
where
    {{ setting('default_rate') }} is not null
    and (select count(fits.parameters) from {{ ref('int_fitted_model') }} as fits) = 0
