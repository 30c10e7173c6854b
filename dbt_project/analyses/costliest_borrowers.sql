/* Which twenty borrowers cost all lenders together the most, over the worst scenario? */
select
    firm_id,
    firm_name,
    count(distinct lender_id) as lenders,
    sum(stressed_expected_loss) as expected_loss
from marts.fct_loan_risk
group by firm_id, firm_name
order by expected_loss desc nulls last, firm_id asc
limit 20
