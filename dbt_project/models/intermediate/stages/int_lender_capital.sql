{% set on_one_path = 'over (partition by scenario, lender_id, luck order by year)' %}
{% set tail = 32 %}

-- Each lender is followed through outcomes from far better than expected to far worse.
-- At a luck of 0 charges are as expected, and at 32 they are at their 95th percentile.
with recursive outcomes as (
    select
        years.*,
        lucks.luck,
        1.6448536 * lucks.luck / {{ tail }} as z,
        exp(coalesce(years.deviation, 0) * z) as odds,
        -- What more could be lost if every loan defaulted. Charges only ever approach that.
        greatest(years.loss_given_default * years.balance - years.allowance, 0) as room,
        years.charged_so_far + coalesce(
            {{ ratio('years.at_stake * room * (odds - 1)', 'room + years.at_stake * odds') }}, 0
        ) as charged
    from {{ ref('int_lender_year') }} as years
    cross join generate_series({{ -2 * tail }}, {{ 2 * tail }}) as lucks (luck)
),

-- Provisions beyond the opening allowance absorb charges. They never become capital themselves.
cushioned as (
    select
        *,
        tied_used_so_far + least(greatest(charged - tied_used_so_far, 0), spare_provisions)
            as spare_used,
        {{ has_constant_population('count(*) over (partition by scenario, lender_id, luck) - 1') }}
            as is_long
    from outcomes
),

profits as materialized (
    select
        scenario,
        year,
        lender_id,
        luck,
        exp(-z * z / 2) as weight,
        is_projected,
        reported_capital - missing_provisions as opening,
        minimum_ratio * later_assets as least_capital,
        spare_used - lag(spare_used, 1, 0) {{ on_one_path }} as spare_provisions_used,
        pre_provision_income - other_losses + guarantee_receipts + spare_provisions_used
        - (charged - lag(charged, 1, 0) {{ on_one_path }}) as profit,
        tax_rate.estimate * greatest(profit, 0) as tax,
        settings.lender_payout * greatest(profit - tax, 0) as payout,
        -- Over decades, earnings would otherwise pile up against a book that does not grow.
        case when is_long then greatest(reported_capital, least_capital) end as most_capital
    from cushioned
    cross join {{ ref('stg_settings') }} as settings
    inner join {{ ref('int_response') }} as tax_rate on tax_rate.response = 'tax_rate'
),

-- A lender pays out nothing that would leave it below its minimum.
paths as (
    select
        *,
        0::double as dividends,
        opening as capital
    from profits
    where not is_projected
    union all
    select
        * exclude (retained),
        greatest(
            least(payout, greatest(coalesce(retained - least_capital, payout), 0)),
            retained - most_capital
        ) as dividends,
        retained - dividends as capital
    from (
        select
            now.*,
            lagged.capital + now.profit - now.tax as retained
        from paths as lagged
        inner join profits as now
            on {{ is_lag_of('lagged', 'now', keys=['scenario', 'lender_id', 'luck']) }}
    ) as undivided
),

results as (
    select
        scenario,
        year,
        lender_id,
        {% for name in ['spare_provisions_used', 'tax', 'dividends', 'capital'] -%}
            max({{ name }}) filter (luck = 0) as {{ name }},
        {% endfor -%}
        max(capital) filter (luck = {{ tail }}) as worse,
        max(capital) filter (luck = {{ -tail }}) as better,
        {{ exact_sum('weight', 'capital < least_capital - 1e-9 * abs(least_capital)') }}
        / {{ exact_sum('weight') }} as chance_below
    from paths
    group by scenario, year, lender_id
)

select
    scenario,
    year,
    lender_id,
    is_projected,
    balance,
    defaulted_balance,
    performing_allowance,
    allowance,
    write_offs,
    impairment_charge,
    if(is_projected, 0, missing_provisions) as missing_provisions,
    spare_provisions_used,
    pre_provision_income,
    tax,
    dividends,
    reported_capital,
    capital,
    reported_risk_weighted_assets,
    later_assets as risk_weighted_assets,
    {{ ratio('reported_capital', 'reported_risk_weighted_assets') }} as reported_ratio,
    {{ ratio('capital', 'later_assets') }} as capital_ratio,
    minimum_ratio,
    case
        when capital_ratio < minimum_ratio * (1 - 1e-9) then minimum_ratio * later_assets - capital
        when capital_ratio is not null then 0
    end as shortfall,
    capital is not null and row_number() over (
        partition by scenario, lender_id
        order by not is_projected, coalesce(capital_ratio, capital), year
    ) = 1 as is_lowest,
    other_losses,
    loss_given_default,
    case when deviation is not null then {{ ratio('worse', 'later_assets') }} end
        as capital_ratio_low,
    case when deviation is not null then {{ ratio('better', 'later_assets') }} end
        as capital_ratio_high,
    case
        when capital_ratio_low is not null
            then max(chance_below) over (partition by scenario, lender_id order by year)
    end as breach_chance,
    guarantee_receipts
from {{ ref('int_lender_year') }}
inner join results using (scenario, year, lender_id)
