with balances as (
    {{ under_panels_sectors('exposures') }}
)

-- A registry's own balances come first.
select
    balances.*,
    balances.sector in (select firms.sector from {{ ref('int_base_firm') }} as firms) as has_firms,
    balances.sector in (select codes.sector from {{ ref('sector_codes') }} as codes) as is_standard
from balances
inner join {{ ref('int_timeline') }} as timeline on balances.year = timeline.base_year
where balances.balance > 0 and not exists (select 1 from {{ ref('int_exposure') }})
