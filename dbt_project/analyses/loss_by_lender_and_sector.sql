/* What does each lender expect to lose in each sector, over the worst scenario? */
select
    lender_id,
    sector,
    sum(balance) as balance,
    sum(stressed_expected_loss) as expected_loss
from marts.fct_loan_risk
group by lender_id, sector
order by lender_id asc, expected_loss desc
