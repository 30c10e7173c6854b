with loans as (
    select loans.*
    from {{ ref('int_opening_loan') }} as loans
    where {{ setting('lender_method') }} = 'stages'
),

-- Without a loan id, the firm's first report with that lender stands in.
first_reports as (
    select
        loans.lender_id,
        loans.firm_id,
        loans.loan_id,
        min(year(reports.report_date))::integer as first_year
    from loans
    inner join {{ ref('stg_credit_registry') }} as reports
        on
            loans.firm_id = reports.firm_id
            and loans.lender_id = coalesce(reports.lender_id, 'unknown')
            and loans.loan_id is not distinct from reports.loan_id
    group by all
),

features as (
    select
        features.firm_id,
        features.year
    from {{ ref('int_feature') }} as features
    semi join loans on features.firm_id = loans.firm_id
    inner join {{ ref('int_timeline') }} as timeline on features.year <= timeline.base_year + 1
)

-- The last statement before the loan was first reported, or else the first after it.
select
    loans.loan_number,
    loans.firm_id,
    coalesce(
        max(features.year) filter (features.year <= first_reports.first_year), min(features.year)
    ) as year
from loans
inner join first_reports
    on
        loans.lender_id = first_reports.lender_id
        and loans.firm_id = first_reports.firm_id
        and loans.loan_id is not distinct from first_reports.loan_id
inner join features on loans.firm_id = features.firm_id
group by loans.loan_number, loans.firm_id
