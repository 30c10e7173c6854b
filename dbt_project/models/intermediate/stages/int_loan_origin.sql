with loans as (
    select loans.*
    from {{ ref('int_opening_loan') }} as loans
    where {{ setting('lender_method') }} = 'stages'
),

sightings as (
    select
        coalesce(reports.lender_id, 'unknown') as lender_id,
        reports.firm_id,
        reports.loan_id,
        min(reports.report_date) as first_seen,
        max(reports.report_date) as last_seen
    from {{ ref('stg_credit_registry') }} as reports
    semi join loans
        on reports.firm_id = loans.firm_id and reports.loan_id is not distinct from loans.loan_id
    group by all
),

-- Without a loan id, the firm's first report with that lender stands in.
-- A loan that was bought and kept its id is as old as it was.
first_reports as (
    select
        own.lender_id,
        own.firm_id,
        own.loan_id,
        year(least(own.first_seen, min(seller.first_seen)))::integer as first_year
    from sightings as own
    left join sightings as seller
        on
            own.firm_id = seller.firm_id
            and own.loan_id = seller.loan_id
            and own.first_seen > seller.last_seen
    group by own.lender_id, own.firm_id, own.loan_id, own.first_seen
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
