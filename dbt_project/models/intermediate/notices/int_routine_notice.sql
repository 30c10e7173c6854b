{% set held = own_ratios_on(ref('int_path_statement'), are_projected=false) %}

with shifted as (
    select * from {{ ref('int_drift') }}
    where is_shifted and is_used_by_champion
),

registry as (
    select max(last_report) as last_report from {{ ref('int_arrears') }}
),

opening as (
    select * from {{ ref('int_opening_period') }}
),

base_year_end as (
    select reports.balance
    from {{ ref('stg_credit_registry') }} as reports
    inner join opening
        on opening.is_after_base_year and year(reports.report_date) = year(opening.last_day) - 1
    qualify reports.report_date = max(reports.report_date) over (partition by reports.lender_id)
)

select
    'models' as topic,
    'models_kept' as code,
    format(
        'The models were not refitted. They are those of fit {}, made on {} with data up to {}. {}',
        fit_id, left(fitted_at, 10), fit_base_year,
        'The figures that judge them are from then; rpt_drift shows what has changed since.'
    ) as message
from {{ ref('int_fit') }}
where {{ setting('keep_models') }}
union all
select
    'models' as topic,
    'inputs_drifted' as code,
    format(
        'These inputs of the champion have shifted since the fit: {}. {}',
        string_agg(format('{} (PSI {:.2f})', variable, psi), ', ' order by psi desc, variable asc),
        'Check that they are reported as before, and consider a refit.'
    ) as message
from shifted
where kind = 'feature'
having count(*) > 0
union all
select
    'models' as topic,
    'scores_drifted' as code,
    format(
        'The champion''s PDs have shifted since the fit (PSI {:.2f}): {}',
        psi,
        format('their mean went from {:.2f}% to {:.2f}%.', 100 * mean_at_fit, 100 * mean_now)
    ) as message
from shifted
where kind = 'pd'
union all
select
    'lenders' as topic,
    'registry_after_base_year' as code,
    format(
        'The registry runs to {}, but loans and arrears are taken as of {}. {}',
        registry.last_report, opening.last_day,
        if(
            {{ setting('registry_as_of') }} = 'base_year',
            'Set registry_as_of: latest to start from a quarter of the year after the statements.',
            'Later quarters lack over 15% of the borrowers, or are over a year past the statements.'
        )
    ) as message
from registry
cross join opening
where registry.last_report > opening.last_day and {{ setting('base_year') }} is null
union all
select
    'lenders' as topic,
    'opens_after_base_year' as code,
    format(
        'Loans and arrears are as of {}, and statements as of the year before. {}{}',
        last_day, 'For PDs and losses, read each scenario year as twelve months from that date on.',
        coalesce(format(
            ' Balances are {:.0f}% of those at the end of the base year.',
            100 * (select sum(loans.balance) from {{ ref('int_opening_loan') }} as loans)
            / (select nullif(sum(ended.balance), 0) from base_year_end as ended)
        ), '')
    ) as message
from opening
where is_after_base_year
{% for own in held -%}
    union all
    select
        'models' as topic,
        'own_ratio_held' as code,
        {{ text_literal(own.name) }} || ' reads an account that is not projected, '
        || 'so it keeps its base-year value under every scenario.' as message
{% endfor %}
