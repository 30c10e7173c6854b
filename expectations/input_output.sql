-- One row per flow. A sector's totals are on its first row as a seller, and null elsewhere.
with flows as (
    select
        *,
        label_key(split_part(sector, ' → ', 1)) as seller,
        label_key(customer) as buyer,
        seller not in ('value added', 'imports') as is_sector
    from raw.input_output
),

purchases as (
    select
        buyer as seller,
        sum(amount) as costs,
        coalesce(sum(amount) filter (is_sector), 0) as bought
    from flows
    group by buyer
)

select
    flows.*,
    null as firm_id,
    null as year,
    purchases.costs,
    purchases.bought,
    buyer != 'final demand' and buyer not in (select seller from flows where is_sector)
        as is_unknown_customer,
    if(is_sector and buyer != 'final demand', amount, null) as between_sectors,
    if(
        is_sector and row_number() over (partition by seller order by source_file, source_line) = 1,
        sum(amount) over (partition by seller),
        null
    ) as sold,
    -- With no value added given, it is what is left.
    if(
        bool_or(seller = 'value added') over (),
        abs(sold - coalesce(costs, 0)) / nullif(greatest(abs(sold), abs(costs)), 0),
        null
    ) as imbalance,
    sold < 0 or (bought > 0 and bought >= sold) as leaves_nothing
from flows
left join purchases using (seller)
