{% set risk_directions = {
    'leverage': 1, 'effective_interest_rate': 1, 'short_term_liability_share': 1,
    'roa': -1, 'sales_growth': -1, 'cash_to_debt': -1
} %}

with debtors as (
    select firm_id from {{ ref('int_base_firm') }}
    where financial_debt > 0
),

-- The simulation lends a little to firms that had fees but no debt, whose rate would mean nothing.
indicators as (
    select
        * replace (
            case
                when scenario is null or firm_id in (select debtors.firm_id from debtors)
                    then effective_interest_rate
            end as effective_interest_rate
        )
    from {{ ref('int_indicator') }}
),

stacked as (
    {{ stacked_indicators('indicators', risk_directions) }}
),

moments as (
    select
        scenario,
        year,
        indicator,
        avg(amount) as mean,
        coalesce(stddev_samp(amount), 0) as deviation
    from stacked
    group by all
),

-- As in the paper, values more than five standard deviations from the year's mean are left out.
screened as (
    select
        stacked.*,
        unnest(['all', 'sector']) as breakdown,
        unnest(['all', stacked.sector]) as segment,
        stacked.amount * case stacked.indicator
            {% for name, direction in risk_directions.items() -%}
                when '{{ name }}' then {{ direction }}
            {% endfor %}
        end as risk
    from stacked
    inner join moments
        on
            stacked.scenario is not distinct from moments.scenario
            and stacked.year = moments.year
            and stacked.indicator = moments.indicator
    where abs(stacked.amount - moments.mean) <= 5 * moments.deviation + 1e-9
),

-- The share of firms that are strictly safer, so that ties fall on the safe side together.
ranked as (
    select
        *,
        (rank() over (peers order by risk) - 1) / count(*) over peers as safer_share
    from screened
    window peers as (partition by scenario, year, indicator, breakdown, segment)
),

tails as (
    select
        scenario,
        year,
        indicator,
        breakdown,
        segment,
        case
            when safer_share >= 0.8 then 'extreme'
            when safer_share >= 0.65 then 'moderate'
            when safer_share >= 0.5 then 'low'
            else 'strong'
        end as tail,
        count(*)::integer as firms,
        median(amount) as median,
        {{ exact_sum('financial_debt') }} as debt
    from ranked
    group by all
),

shares as (
    select
        *,
        debt / nullif(sum(debt order by tail) over peers, 0) as debt_share
    from tails
    window peers as (partition by scenario, year, indicator, breakdown, segment)
)

{{ with_history_in_every_scenario('shares') }}
