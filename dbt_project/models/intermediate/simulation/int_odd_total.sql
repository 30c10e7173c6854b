-- For each segment, the total that first leaves the range of its history, by the most.
with odd as (
    select * from {{ ref('int_total_check') }}
    where margins_outside > 1
    qualify
        row_number() over (
            partition by segment order by is_impossible desc, year asc, margins_outside desc
        ) = 1
),

lines as (
    select
        firm_id,
        year,
        format('"{}" in {} ({}, line {})', firm_id, year, source_file, source_line) as statement
    from {{ ref('stg_statement_line') }}
),

timeline as (
    select * from {{ ref('int_timeline') }}
),

movers as (
    select
        odd.segment,
        steps.firm_id,
        steps.twin_position,
        (not odd.is_projected and abs(steps.opening) > abs(steps.amount))::integer as years_back,
        abs(steps.amount - steps.opening) as moved
    from odd
    inner join {{ ref('int_account_step') }} as steps
        on
            odd.account = steps.account
            and odd.year = steps.year
            and coalesce(odd.sector, steps.sector) = steps.sector
    qualify
        row_number() over (partition by odd.segment order by moved desc, steps.firm_id asc) <= 3
        and moved > max(moved) over (partition by odd.segment) / 10
),

named as (
    select
        movers.segment,
        string_agg(
            own.statement || coalesce(', following its twin ' || twins_line.statement, ''),
            '; ' order by movers.moved desc, movers.firm_id asc
        ) as statements
    from movers
    cross join timeline
    inner join lines as own
        on movers.firm_id = own.firm_id and timeline.base_year - movers.years_back = own.year
    left join {{ ref('int_twin') }} as twins
        on movers.twin_position = twins.position and timeline.base_year = twins.origin_year
    left join lines as twins_line
        on twins.firm_id = twins_line.firm_id and twins.year + 1 = twins_line.year
    group by movers.segment
)

select
    odd.segment,
    format(
        '{} {}, the sum of {} in {} {}. Most of that comes from {}.',
        if(odd.is_projected, 'With no shock, by', 'In'), odd.year, odd.account, odd.segment,
        if(
            odd.is_profit,
            format(
                'is {:.1f}% of assets, where the panel''s history has {:.1f}% to {:.1f}%',
                100 * odd.measure, 100 * odd.low, 100 * odd.high
            ),
            format(
                'is {:.3g} times that of {}, where three years like the panel''s give '
                || '{:.2f} to {:.2f}',
                exp(odd.measure), timeline.base_year - (not odd.is_projected)::integer,
                exp(odd.low), exp(odd.high)
            )
        ),
        named.statements
    ) as message,
    case
        when
            odd.is_impossible
            and not list_contains({{ setting('accept_checks') }}, 'totals_are_possible')
            then
                message || ' That cannot be right, so nothing is published.' || chr(10)
                || 'Correct or remove those statements. '
                || 'If the data is right, set accept_checks: [totals_are_possible].'
    end as refusal
from odd
cross join timeline
left join named on odd.segment = named.segment
