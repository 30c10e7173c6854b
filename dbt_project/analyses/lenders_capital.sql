/* Each lender's capital ratio at its lowest. */
select
    lender_id,
    max(capital_ratio) as before_stress,
    min(capital_after_ratio) as at_its_lowest,
    arg_min(scenario, capital_after_ratio) as worst_scenario
from marts.rpt_lender_loss
group by lender_id
order by at_its_lowest
