with catalogue as (
    select
        model,
        description
    from {{ ref('int_model_catalogue') }}
    union all
    select
        model,
        'A scorecard fitted on listed US firms, at the level of default_rate' as description
    from {{ ref('int_reference_model') }}
),

fits as (
    select * from {{ ref('int_fitted_model') }}
    union all by name
    select * from {{ ref('int_reference_model') }}
),

champion as (
    select * from {{ ref('int_champion') }}
)

select
    catalogue.model,
    catalogue.description,
    fits.parameters is not null as is_fitted,
    champion.model is not null as is_champion,
    case when fits.model is null then 'not among the models asked for' else fits.reason end
        as reason,
    fits.notes,
    fitness.is_fit_for_stress,
    fitness.misordered
from catalogue
left join fits on catalogue.model = fits.model
left join champion on catalogue.model = champion.model
left join {{ ref('int_model_fitness') }} as fitness on catalogue.model = fitness.model
