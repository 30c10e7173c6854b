with years as (
    select
        coalesce(lender_id, 'unknown') as lender_id,
        firm_id,
        year(report_date)::integer as year,
        min(report_date) as first_report,
        max(report_date) as last_report,
        {{ exact_sum('greatest(balance, 0)') }} / count(distinct month(report_date))
            as mean_balance,
        max(days_past_due) as worst_days_past_due,
        -- The worst of the last quarter, so a default stands for three months, as under Basel.
        coalesce(
            max(days_past_due) filter (quarter(report_date) = 4),
            max(days_past_due) filter (quarter(report_date) = 3),
            max(days_past_due) filter (quarter(report_date) = 2),
            max(days_past_due)
        ) as days_past_due
    from {{ ref('stg_credit_registry') }}
    group by all
)

select
    years.*,
    arrears.last_late_report is not null or first_defaults.year is not null as is_late,
    {{ credit_state(
        'first_defaults.year is not null', 'years.days_past_due',
        'arrears.last_late_report is not null'
    ) }} as state
from years
inner join {{ ref('int_arrears') }} as arrears
    on years.firm_id = arrears.firm_id and years.year = arrears.year
left join {{ ref('int_first_default') }} as first_defaults
    on years.firm_id = first_defaults.firm_id and years.year >= first_defaults.year
