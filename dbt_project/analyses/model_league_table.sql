/* The models on firms that were not already in default, in years that they had not seen. */
select
    model,
    is_champion,
    mean_yearly_auc,
    log_loss,
    mean_pd,
    default_rate
from marts.rpt_model_comparison
where validation = 'walk_forward' and population = 'not_in_default'
order by log_loss
