-- The features of the base year's statements, which predict the first scenario year.
select
    features.*,
    label_source.is_default_final and features.was_in_default as has_failed
from {{ ref('int_feature') }} as features
inner join {{ ref('int_timeline') }} as timeline on features.year = timeline.base_year + 1
cross join {{ ref('int_label_source') }} as label_source
