select
    fits.* exclude (reason, notes, record),
    (fits.record -> 'hyperparameters')::varchar as hyperparameters,
    (fits.record ->> 'training_rows')::integer as training_rows,
    (fits.record ->> 'training_defaults')::integer as training_defaults,
    overlays.overlay
from {{ ref('int_fitted_model') }} as fits
inner join {{ ref('int_macro_overlay') }} as overlays on fits.model = overlays.model
