with catalogue as (
    select * from {{ ref('model_catalogue') }}
),

fits as (
    select * from {{ ref('int_fitted_model') }}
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
    fits.notes
from catalogue
left join fits on catalogue.model = fits.model
left join champion on catalogue.model = champion.model
