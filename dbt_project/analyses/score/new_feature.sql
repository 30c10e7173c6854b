-- The features of the statements given to `firmstress score`, which runs this in a scratch
-- warehouse with the published one attached. No run stores it, so it serves every format.
with own_sectors as (
    select distinct
        name_key,
        sector
    from published.intermediate.int_sector_mapping
    where not is_standard and name_key != ''
),

-- A sector of the user's own takes the spelling that the models were fitted on.
spellings as (
    select distinct
        given.sector,
        own_sectors.sector as stored_sector
    from intermediate.int_sector_mapping as given
    inner join own_sectors on given.name_key = own_sectors.name_key
    where not given.is_standard
)

select
    features.* replace (coalesce(spellings.stored_sector, features.sector) as sector),
    label_source.is_default_final,
    coalesce(failures.year < features.year, false)
    and (label_source.is_default_final or settings.events_are_final) as has_failed
from intermediate.int_feature as features
semi join raw.new_statement as statements
    on features.firm_id = statements.firm_id and features.year = statements.year + 1
left join intermediate.int_first_default as failures on features.firm_id = failures.firm_id
left join spellings on features.sector = spellings.sector
cross join intermediate.int_label_source as label_source
cross join raw.settings
