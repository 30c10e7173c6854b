with moves as (
    select
        scenario,
        year,
        lender_id,
        unnest([1, 1, 2, 2, 3, 3, 3]) as from_stage,
        unnest(['2', '3', '1', '3', '1', '2', 'resolved']) as destination,
        unnest([
            moved_1_to_2, moved_1_to_3, moved_2_to_1, moved_2_to_3, moved_3_to_1, moved_3_to_2,
            resolved
        ]) as balance
    from {{ ref('int_loan_year') }}
    where resolved is not null
)

select
    scenario,
    year,
    lender_id,
    from_stage,
    destination,
    {{ exact_sum('balance') }} as balance
from moves
group by scenario, year, lender_id, from_stage, destination
