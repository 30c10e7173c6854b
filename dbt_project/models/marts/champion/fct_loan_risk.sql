with loans as (
    select * from {{ ref('int_opening_loan') }}
),

stressed as (
    select
        loan_number,
        scenario,
        pd_basis,
        {{ known_sum('expected_loss') }} as expected_loss,
        {{ known_sum('impairment_charge') }} as impairment_charge
    from {{ ref('fct_loan_stress') }}
    where is_worst_scenario
    group by all
)

-- Every loan has a row, even where there is no default model or no stage to give it.
select
    loans.loan_number,
    loans.lender_id,
    loans.loan_id,
    loans.firm_id,
    firms.firm_name,
    coalesce(staged.sector, firms.sector) as sector,
    firms.size_class,
    loans.balance,
    loans.undrawn_amount,
    loans.collateral,
    staged.stage,
    staged.stage_reason,
    staged.allowance,
    stressed.pd_basis,
    stressed.scenario as worst_scenario,
    stressed.expected_loss as stressed_expected_loss,
    stressed.impairment_charge as stressed_impairment_charge
from loans
inner join {{ ref('dim_firm') }} as firms on loans.firm_id = firms.firm_id
left join {{ ref('fct_loan') }} as staged on loans.loan_number = staged.loan_number
left join stressed on loans.loan_number = stressed.loan_number
