{{ config(materialized='view') }}

-- Each sight of a firm up to the base year. Quarters are numbered so that year y ends at 4 (y + 1).
-- watched_from is when the firm was seen before, if it has been under observation since.
with timeline as (
    select timeline.base_year
    from {{ ref('int_timeline') }} as timeline
    inner join {{ ref('int_fitted_model') }} as fits
        on fits.model = 'cox' and fits.parameters is not null
),

firm_quarters as materialized (
    select
        reports.firm_id,
        (4 * year(reports.report_date) + quarter(reports.report_date))::integer as quarter,
        max(reports.rating) >= 'C' as is_default
    from {{ ref('stg_credit_registry') }} as reports
    inner join timeline on year(reports.report_date) <= timeline.base_year
    group by all
),

-- A few rated loans in an unrated registry are no sample to build on.
coverage as (
    select 2 * count(is_default) > count(*) as has_ratings from firm_quarters
),

ratings as (
    select
        *,
        quarter - lag(quarter) over (partition by firm_id order by quarter) as gap
    from firm_quarters
    where is_default is not null
),

-- A registry may report less often than quarterly. A gap longer than its usual one is unobserved.
frequency as (
    select quantile_disc(gap, 0.5) as usual_gap from ratings
),

by_rating as (
    select
        ratings.firm_id,
        ratings.quarter,
        ratings.is_default,
        case when ratings.gap <= frequency.usual_gap then ratings.quarter - ratings.gap end
            as watched_from,
        'rating' as default_definition
    from ratings
    cross join frequency
    inner join coverage on coverage.has_ratings
),

-- Events watch a firm for the year after a statement, and a registry from one label to the next.
by_label as (
    select
        labels.firm_id,
        4 * (labels.year + 1) as quarter,
        labels.is_default,
        case
            when
                case when label_source.is_default_final then filed.year else earlier.year end
                is not null
                then 4 * labels.year
        end as watched_from,
        'label' as default_definition
    from {{ ref('int_default_label') }} as labels
    inner join timeline on labels.year <= timeline.base_year
    inner join coverage on not coverage.has_ratings
    cross join {{ ref('int_label_source') }} as label_source
    left join {{ ref('int_default_label') }} as earlier on {{ is_lag_of('earlier', 'labels') }}
    left join {{ ref('stg_financials') }} as filed on {{ is_lag_of('filed', 'labels') }}
)

select * from by_rating
union all
select * from by_label
