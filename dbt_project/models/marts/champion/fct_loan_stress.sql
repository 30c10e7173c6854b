with loans as (
    select * from {{ ref('int_opening_loan') }}
),

borrowers as (
    select * from {{ ref('int_loan') }}
    where lender_id is not null
),

years as (
    select distinct
        scenario,
        year,
        model
    from borrowers
),

-- Empty with `lender_method: expected_loss`. Its base year only opens the first year's charge.
stages as (
    select
        scenario,
        year,
        loan_number,
        balance_1,
        balance_2,
        balance_3,
        loss_given_default,
        write_offs,
        allowance_1 + allowance_2 + allowance_3 as allowance,
        allowance - lag(allowance) over (partition by scenario, loan_number order by year)
        + write_offs as impairment_charge
    from {{ ref('int_loan_year') }}
)

select
    scenario,
    year,
    loan_number,
    loans.lender_id,
    loans.loan_id,
    loans.firm_id,
    firms.firm_name,
    coalesce(positions.sector, firms.sector) as sector,
    firms.size_class,
    scenarios.is_worst as is_worst_scenario,
    year = scenarios.peak_year as is_peak_year,
    years.model,
    {{ pd_basis('years.model') }} as pd_basis,
    if(borrowers.firm_id is null, 0, loans.balance) as exposure,
    if(borrowers.firm_id is null, loans.balance, 0) as exposure_without_pd,
    coalesce(borrowers.share_at_risk, 0) * loans.balance as exposure_at_risk,
    -- A borrower defaults on all its loans from a lender at once, and each loses by its own terms.
    borrowers.loss_pd * coalesce(
        positions.exposure_at_default * stages.loss_given_default,
        loans.balance * borrowers.loss_given_default
    ) as expected_loss,
    stages.balance_1 + stages.balance_2 + stages.balance_3 as balance,
    {% for stage in [1, 2, 3] -%}
        stages.balance_{{ stage }} as stage_{{ stage }}_balance,
    {% endfor -%}
    stages.allowance,
    coalesce(stages.loss_given_default, borrowers.loss_given_default) as loss_given_default,
    stages.write_offs,
    stages.impairment_charge
from loans
cross join years
inner join {{ ref('dim_scenario') }} as scenarios using (scenario)
inner join {{ ref('dim_firm') }} as firms using (firm_id)
left join borrowers using (scenario, year, lender_id, firm_id)
left join {{ ref('int_position') }} as positions using (loan_number)
left join stages using (scenario, year, loan_number)
