-- Under `registry_as_of: latest`, the arrears and events since the year's end count too.
select
    features.* replace (
        coalesce(recent.was_in_default, features.was_in_default) as was_in_default,
        coalesce(recent.days_late, features.days_late) as days_late,
        features.has_failed
        or coalesce(recent.has_default_event and settings.events_are_final, false) as has_failed
    )
from intermediate.new_feature as features
left join intermediate.int_recent_arrears as recent
    on features.firm_id = recent.firm_id and features.year = recent.year
cross join raw.settings
