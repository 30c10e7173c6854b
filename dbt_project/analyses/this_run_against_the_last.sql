/* Each scenario's highest share of debt at risk in this run, against the run before. */
with peaks as (
    select
        run_number,
        scenario,
        max(debt_share_at_risk) as peak
    from marts.fct_run_history
    where breakdown = 'all'
    group by all
)

select
    scenario,
    peak,
    lag(peak) over (partition by scenario order by run_number) as last_peak
from peaks
qualify run_number = max(run_number) over ()
order by scenario
