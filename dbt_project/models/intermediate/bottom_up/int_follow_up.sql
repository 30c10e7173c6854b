with labels as (
    select * from {{ ref('int_default_label') }}
    where is_representative
),

exits as (
    select distinct
        firm_id,
        year(event_date)::integer as year
    from {{ ref('stg_events') }}
    where event_type = 'exit'
),

observed as (
    select
        firm_id,
        year,
        case when labels.is_default then 'default' when exits.year is not null then 'exit' end
            as ending
    from labels
    full join exits using (firm_id, year)
),

-- A firm is followed until it defaults, exits, or goes unobserved for a year.
stops as (
    select * from observed
    qualify
        ending is not null
        or lead(year) over (partition by firm_id order by year) is distinct from year + 1
)

select
    labels.firm_id,
    labels.year,
    stops.year - labels.year + 1 as years_followed,
    stops.ending
from labels
asof join stops on labels.firm_id = stops.firm_id and labels.year <= stops.year
