select * exclude (reason, notes)
from {{ ref('int_fitted_model') }}
where parameters is not null
