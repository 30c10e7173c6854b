with years as (
    select
        lender_id,
        firm_id,
        year,
        max(max_days_past_due) as worst_days_past_due,
        -- The worst of a whole quarter, so a default stands for three months, as under Basel.
        arg_max(max_days_past_due, quarter) as days_past_due
    from {{ ref('int_registry_quarter') }}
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
