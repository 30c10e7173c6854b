with given as (
    {{ under_panels_sectors('input_output') }}
),

flows as (
    select
        *,
        {{ name_key("split_part(reported_sector, ' → ', 1)") }} as seller,
        {{ name_key('customer') }} as buyer
    from given
    where seller not in ('value added', 'imports')
),

sellers as (
    select
        seller,
        row_number() over (order by seller) - 1 as table_sector,
        min(reported_sector) as reported_sector,
        min(sector) as sector,
        min(codes) as codes,
        {{ exact_sum('amount') }} as output
    from flows
    group by seller
)

select
    buyers.* exclude (seller),
    coalesce(buyers.codes[1], '') as sector_code,
    list(coalesce(flows.amount, 0) order by sellers.table_sector) as purchases
from sellers as buyers
cross join sellers
left join flows on buyers.seller = flows.buyer and sellers.seller = flows.seller
group by all
