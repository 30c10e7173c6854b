with models as (
    select
        fits.*,
        overlays.overlay
    from {{ ref('int_fitted_model') }} as fits
    inner join {{ ref('int_macro_overlay') }} as overlays on fits.model = overlays.model
    union all by name
    select * from {{ ref('int_reference_model') }}
)

select * exclude (reason, notes, record) from models
