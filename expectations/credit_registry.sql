-- One row per firm and year, so that a registry of any size is checked in the memory of the panel.
-- A column <measure>_at locates the loan that gave the measure.
with reports as not materialized (
    select
        *,
        { 'file': source_file, 'line': source_line } as place,
        balance + coalesce(undrawn_amount, 0) as committed,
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
        min(least(collateral, undrawn_amount, provisions_held)) as lowest_amount,
        min(place) filter (least(collateral, undrawn_amount, provisions_held) < 0)
            as lowest_amount_at,
        min(maturity_date - report_date) as days_to_maturity,
        min(place) filter (maturity_date < report_date) as days_to_maturity_at,
        round(max(provisions_held / nullif(committed, 0)), 2) as provided_share,
        min(place) filter (provisions_held > 1.5 * committed and committed > 0) as provided_share_at,
        max(abs(interest_rate_pct - 97.5)) as rate_distance,
        min(place) filter (interest_rate_pct not between -5 and 200) as rate_distance_at,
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

-- A slip of unit shows in the typical loan of a lender's file, as single loans vary too much.
terms as (
    select
        lender_id,
        source_file,
        count(*) filter (collateral > 0) as secured_loans,
        median(collateral / committed) filter (collateral > 0) as cover,
        median(undrawn_amount / balance) filter (undrawn_amount > 0 and balance > 0) as undrawn,
        nullif(max(abs(interest_rate_pct)), 0) as largest_rate,
        min({ 'line': source_line, 'firm_id': firm_id }) filter (collateral > 0) as first_secured,
        min({ 'line': source_line, 'firm_id': firm_id }) filter (undrawn_amount > 0) as first_undrawn,
        min({ 'line': source_line, 'firm_id': firm_id }) filter (interest_rate_pct != 0) as first_rate
    from reports
    where year(report_date) = getvariable('base_year') and committed > 0
    group by all
),

examples as (
    select
        source_file,
        secured_loans,
        unnest(['cover', 'undrawn', 'rate']) as measure,
        unnest([first_secured, first_undrawn, first_rate]) as example,
        printf('%.3g', unnest([cover, undrawn, largest_rate]))::double as amount
    from terms
),

by_example as (
    select
        *,
        { 'file': source_file, 'line': example.line } as place,
        if(measure = 'rate', 1 / amount, abs(ln(amount))) as oddness
    from examples
),

units as (
    select
        example.firm_id,
        getvariable('base_year') as year,
        arg_max(amount, oddness) filter (measure = 'cover' and secured_loans >= 10) as usual_cover,
        arg_max(place, oddness) filter (measure = 'cover' and secured_loans >= 10) as usual_cover_at,
        arg_max(amount, oddness) filter (measure = 'cover' and secured_loans < 10) as few_cover,
        arg_max(place, oddness) filter (measure = 'cover' and secured_loans < 10) as few_cover_at,
        arg_max(amount, oddness) filter (measure = 'undrawn') as usual_undrawn,
        arg_max(place, oddness) filter (measure = 'undrawn') as usual_undrawn_at,
        arg_max(amount, oddness) filter (measure = 'rate') as largest_rate,
        arg_max(place, oddness) filter (measure = 'rate') as largest_rate_at
    from by_example
    where amount is not null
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
left join units using (firm_id, year)
left join overlap using (firm_id, year)
