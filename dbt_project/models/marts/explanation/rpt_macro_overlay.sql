select
    model,
    {{ json_rows('overlay', 'effects', {
        'variable': 'varchar', 'mean': 'double', 'slope': 'double'
    }) }}
from {{ ref('dim_fitted_model') }}
