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

-- Millions of rows group and join far sooner on one number than on three names.
samples as materialized (
    select
        scenario,
        year,
        indicator,
        row_number() over () as sample_id,
        case indicator
            {% for name, direction in risk_directions.items() -%}
                when '{{ name }}' then {{ direction }}
            {% endfor %}
        end as risk_direction,
        avg(amount) as mean,
        coalesce(stddev_samp(amount), 0) as deviation
    from stacked
    group by scenario, year, indicator
),

-- As in the paper, values more than five standard deviations from the year's mean are left out.
screened as (
    select
        samples.sample_id,
        stacked.amount,
        stacked.financial_debt,
        stacked.amount * samples.risk_direction as risk,
        unnest([null, stacked.sector]) as sector
    from stacked
    inner join samples
        on
            stacked.scenario is not distinct from samples.scenario
            and stacked.year = samples.year
            and stacked.indicator = samples.indicator
    where abs(stacked.amount - samples.mean) <= 5 * samples.deviation + 1e-9
),

cuts as materialized (
    select
        sample_id,
        sector,
        row_number() over () as peers_id,
        quantile_disc(risk, [0.5, 0.65, 0.8]) as cut
    from screened
    group by sample_id, sector
),

-- A firm passes a cut only if it is strictly riskier, so ties fall on the safe side together.
tails as (
    select
        cuts.peers_id,
        case
            when screened.risk > cuts.cut[3] then 'extreme'
            when screened.risk > cuts.cut[2] then 'moderate'
            when screened.risk > cuts.cut[1] then 'low'
            else 'strong'
        end as tail,
        count(*)::integer as firms,
        median(screened.amount) as median,
        {{ exact_sum('screened.financial_debt') }} as debt
    from screened
    inner join cuts
        on screened.sample_id = cuts.sample_id and screened.sector is not distinct from cuts.sector
    group by all
),

shares as (
    select
        samples.scenario,
        samples.year,
        samples.indicator,
        tails.* exclude (peers_id),
        if(cuts.sector is null, 'all', 'sector') as breakdown,
        coalesce(cuts.sector, 'all') as segment,
        tails.debt / nullif(sum(tails.debt order by tails.tail) over peers, 0) as debt_share
    from tails
    inner join cuts on tails.peers_id = cuts.peers_id
    inner join samples on cuts.sample_id = samples.sample_id
    window peers as (partition by tails.peers_id)
)

{{ with_history_in_every_scenario('shares') }}
