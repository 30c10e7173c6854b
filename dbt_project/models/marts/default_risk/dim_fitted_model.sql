select
    models.*,
    summaries.hyperparameters,
    summaries.training_rows,
    summaries.training_defaults
from {{ ref('int_stored_model') }} as models
left join {{ ref('int_model_summary') }} as summaries using (model)
