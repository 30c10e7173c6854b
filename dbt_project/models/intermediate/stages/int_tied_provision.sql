-- What a lender holds against a defaulted loan beyond its allowance covers that loan alone.
with tied as (
    select
        positions.loan_number,
        opening.allowance_3 as opening_allowance,
        positions.provisions_held - opening.allowance_3 as provisions
    from {{ ref('int_position') }} as positions
    inner join {{ ref('int_opening_stage') }} as opening
        on positions.loan_number = opening.loan_number
    where {{ is_in_default('positions.state') }} and positions.provisions_held > opening.allowance_3
),

charges as (
    select
        years.scenario,
        years.year,
        years.lender_id,
        tied.provisions,
        years.allowance_1 + years.allowance_2 + years.allowance_3 - tied.opening_allowance
        + sum(coalesce(years.write_offs, 0))
            over (partition by years.scenario, years.loan_number order by years.year) as so_far
    from {{ ref('int_loan_year') }} as years
    inner join tied on years.loan_number = tied.loan_number
)

select
    scenario,
    year,
    lender_id,
    {{ exact_sum('provisions') }} as provisions,
    {{ exact_sum('least(greatest(so_far, 0), provisions)') }} as used_so_far
from charges
group by scenario, year, lender_id
