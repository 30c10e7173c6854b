-- One row per value of the economy's credit history, up to the base year.
with rates as (
    select *
    from (
        select source_file, source_line, year, gdp_growth_pct, default_rate_pct, loss_rate_pct, npl_ratio_pct
        from raw.macro
        where year <= getvariable('base_year')
    )
    unpivot (rate for series in (default_rate_pct, loss_rate_pct, npl_ratio_pct))
),

given as (
    select series
    from raw.scenarios
    unpivot include nulls (rate for series in (default_rate_pct, loss_rate_pct, npl_ratio_pct))
    group by series
    having count(rate) = count(*)
)

select
    *,
    null as firm_id,
    getvariable('base_year') as base_year,
    year = max(year) over whole as is_last,
    max(rate) over whole as largest,
    if(is_last, case series
        when 'loss_rate_pct' then largest / 0.1
        when 'npl_ratio_pct' then median(rate) over whole / 0.2
        else largest / 0.2
    end, null) as largest_over_least,
    if(is_last and series = 'npl_ratio_pct', largest, null) as largest_bad_loans,
    min(rate) over (partition by series order by year rows between 3 preceding and 1 preceding)
        as lowest_before,
    if(is_last and lowest_before > 0, rate / lowest_before, null) as last_over_lowest,
    (rate >= 100 or rate < if(series = 'loss_rate_pct', -5, 0)) as is_out_of_range,
    lag(year) over (partition by series order by year) as year_before,
    year_before + 1 as first_missing,
    year - first_missing as years_missing,
    if(is_last and series not in (from given), count(gdp_growth_pct) over whole, null)
        as years_with_growth,
    if(is_last, base_year - year, null) as years_behind
from rates
window whole as (partition by series)
