{{ config(materialized='view') }}

-- The base year's statement, held for five years while the firm's duration goes on.
select
    features.* replace (
        features.year + horizons.horizon - 1 as year,
        features.years_in_panel + horizons.horizon - 1 as years_in_panel
    ),
    horizons.horizon,
    label_source.is_default_final
from {{ ref('int_base_feature') }} as features
inner join {{ ref('int_stored_model') }} as fits
    on fits.model = 'cox' and fits.parameters is not null
cross join {{ ref('int_label_source') }} as label_source
cross join generate_series(1, 5) as horizons (horizon)
