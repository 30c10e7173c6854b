with totals as (
    select
        sector,
        account,
        year,
        is_projected,
        count(*) as firms,
        sum(amount) as amount,
        sum(opening) as opening,
        sum(assets) as assets,
        sum(opening_assets) as opening_assets
    from {{ ref('int_account_step') }}
    group by grouping sets ((account, year, is_projected), (sector, account, year, is_projected))
),

-- Profits cross zero, so they are judged as a share of assets, and the others by their log growth.
measured as (
    select
        totals.*,
        timeline.base_year,
        totals.account like '%profit' as is_profit,
        {{ log_change('totals.amount', 'totals.opening') }} as growth,
        {{ ratio('totals.amount', 'totals.assets') }} as share,
        {{ ratio('totals.opening', 'totals.opening_assets') }} as opening_share,
        totals.opening_assets / max(totals.opening_assets) over (partition by totals.year)
            as weight,
        least(totals.year, timeline.base_year + 1) as step
    from totals
    cross join {{ ref('int_timeline') }} as timeline
),

-- Three of the panel's weak years or three of its strong ones, or the range of its profits.
-- Quantiles and caps keep one odd statement from widening a range until anything passes.
ranged as (
    select
        *,
        if(is_profit, share, growth) as measure,
        if(
            is_profit,
            greatest(least(quantile_disc(opening_share, 0.25) over so_far, opening_share), -0.5),
            3 * greatest(least(quantile_disc(growth, 0.25) over earlier, 0), -0.5)
        ) as low,
        if(
            is_profit,
            least(greatest(quantile_disc(opening_share, 0.75) over so_far, opening_share), 0.5),
            3 * least(greatest(quantile_disc(growth, 0.75) over earlier, 0), 0.5)
        ) as high
    from measured
    window
        so_far as (partition by sector, account order by step),
        earlier as (
            partition by sector, account order by step
            range between unbounded preceding and 1 preceding
        )
),

-- A sector may do whatever all firms have done.
widened as (
    select
        ranged.* exclude (low, high),
        least(ranged.low, whole.low) as low,
        greatest(ranged.high, whole.high) as high
    from ranged
    inner join ranged as whole
        on ranged.account = whole.account and ranged.year = whole.year and whole.sector is null
),

-- The base year is judged too, as every path starts from it. It may be a crisis, so less strictly.
judged as (
    select
        *,
        greatest(low - measure, measure - high) as excess,
        if(is_profit, 0.05, 0.3) * if(is_projected, 1, 2) as margin
    from widened
    where
        year >= base_year
        and (sector is null or (is_projected and weight >= 0.05 and firms >= 10))
        and abs(amount - opening) > 0.01 * opening_assets
)

select
    coalesce('the sector ' || sector, 'all firms') as segment,
    sector,
    account,
    year,
    is_projected,
    is_profit,
    measure,
    low,
    high,
    excess / margin as margins_outside,
    -- A base year that is far smaller than the one before points to an error in that one.
    sector is null
    and excess > if(is_profit, 1, ln(10))
    and (is_projected or abs(amount) > abs(opening)) as is_impossible
from judged
where excess is not null
