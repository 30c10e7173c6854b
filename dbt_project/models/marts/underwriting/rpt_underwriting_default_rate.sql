with labelled as (
    select
        firms.year,
        firms.is_default_in_window,
        coalesce(sector_groups.sector_group, firms.sector) as sector_group,
        -- A firm without positive assets has no logarithm, and is the smallest there is.
        coalesce(exp(firms.log_assets), 0) as assets,
        firms.window_closing_year < study.last_test_year as is_training
    from {{ ref('int_training_row') }} as firms
    inner join {{ ref('int_underwriting_study') }} as study on study.last_test_year is not null
    left join {{ ref('int_sector_group') }} as sector_groups on firms.sector = sector_groups.sector
    where firms.is_default_in_window is not null
),

known as (
    select list_sort(list(assets)) as assets from labelled
    where is_training
),

-- Unlike the panel's own size classes, these are cut once, on the training rows.
classes as (
    select
        size_class,
        case when from_rank > 0 then {{ quantile_of('known.assets', 'from_rank') }} end
            as from_assets,
        lead(from_assets) over (order by from_rank) as to_assets
    from {{ ref('size_classes') }}
    cross join known
),

segmented as (
    select
        *,
        'sector_group' as breakdown,
        sector_group as segment
    from labelled
    union all by name
    select
        labelled.*,
        'size_class' as breakdown,
        classes.size_class as segment,
        classes.from_assets,
        classes.to_assets
    from labelled
    inner join classes
        on
            labelled.assets > coalesce(classes.from_assets, -1)
            and labelled.assets <= coalesce(classes.to_assets, 'infinity')
),

counted as (
    select
        breakdown,
        segment,
        year,
        from_assets,
        to_assets,
        count(*)::integer as firm_years,
        count(*) filter (is_default_in_window)::integer as defaults,
        count(*) filter (is_training) as training_rows,
        count(*) filter (is_training and is_default_in_window) as training_defaults
    from segmented
    group by all
)

select
    * exclude (training_rows, training_defaults),
    {{ window_label() }},
    defaults / firm_years as default_rate,
    {{ ratio('sum(training_defaults) over all_years', 'sum(training_rows) over all_years') }}
        as training_default_rate
from counted
window all_years as (partition by breakdown, segment)
