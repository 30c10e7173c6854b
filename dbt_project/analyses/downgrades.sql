/* The share of firms that move to a worse grade. Grades sort from safest to riskiest. */
select
    scenario,
    year,
    sum(firms) filter (to_grade > from_grade) / sum(firms) as share_downgraded
from marts.rpt_grade_migration
group by scenario, year
order by scenario, year
