with paths as (
    select * from {{ ref('int_scenario_path') }}
),

first_year as (
    select features.*
    from {{ ref('int_feature') }} as features
    inner join {{ ref('int_timeline') }} as timeline on features.year = timeline.base_year + 1
),

-- The first year rests on the last observed statement, and later ones on projections.
features as (
    select
        paths.scenario,
        first_year.*
    from first_year
    inner join paths on first_year.year = paths.year
    union all by name
    select projected.*
    from {{ ref('int_projected_feature') }} as projected
    inner join paths on projected.scenario = paths.scenario and projected.year = paths.year
)

select
    features.*,
    factors.* exclude (scenario, year),
    label_source.is_default_final
from features
inner join {{ ref('int_macro_factor') }} as factors
    on features.scenario = factors.scenario and features.year = factors.year
cross join {{ ref('int_label_source') }} as label_source
