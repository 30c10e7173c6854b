-- One row per firm and year, so that a registry of any size is checked in the memory of the panel.
-- A column <measure>_at locates the loan that gave the measure.
with reports as not materialized (
    select
        *,
        { 'file': source_file, 'line': source_line } as place,
        (select count(*) from raw.lenders) > 0
        and lender_id not in (select lender_id from raw.lenders) as has_unknown_lender
    from raw.credit_registry
),

firm_years as (
    select
        firm_id,
        year(report_date) as year,
        min(place).file as source_file,
        min(place).line as source_line,
        min(days_past_due) as fewest_days,
        min(place) filter (days_past_due < 0) as fewest_days_at,
        min(balance) as lowest_balance,
        min(place) filter (balance < 0) as lowest_balance_at,
        count(*) filter (has_unknown_lender) as loans_of_unknown_lenders,
        min(place) filter (has_unknown_lender) as loans_of_unknown_lenders_at
    from reports
    group by all
),

shared_keys as (
    select
        firm_id,
        year(report_date) as year,
        count(*) as rows_sharing,
        min({ 'file': source_file, 'line': source_line }) as rows_sharing_a_loan_at
    from credit_registry_sharing_key
    group by all
),

panel_firms as (
    select distinct firm_id, true as is_in_panel from raw.financials
),

-- Either table may cover far more firms than the other, so the smaller one is the yardstick.
overlap as (
    select
        count(distinct firm_id) filter (is_in_panel) as matched_firms,
        least(count(distinct firm_id), (select count(*) from panel_firms)) as possible_firms,
        first(firm_id order by is_in_panel nulls first, firm_id) as firm_id,
        first(year order by is_in_panel nulls first, firm_id, year) as year
    from firm_years
    left join panel_firms using (firm_id)
)

select
    *,
    coalesce(rows_sharing, 0) as rows_sharing_a_loan,
    firm_id not in (select firm_id from panel_firms)
    and bare_id(firm_id) in (select bare_id(firm_id) from panel_firms) as has_twin_id,
    matched_firms / possible_firms as matched_share,
    year - (select max(year) from raw.financials) as years_after_panel
from firm_years
left join shared_keys using (firm_id, year)
left join overlap using (firm_id, year)
