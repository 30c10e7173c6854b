with totals as (
    {% for stage, one, other in [(1, 2, 3), (2, 1, 3), (3, 1, 2)] %}
        select
            scenario,
            year,
            lender_id,
            sector,
            {{ stage }} as stage,
            {{ exact_sum('moved_%d_to_%d + moved_%d_to_%d' % (one, stage, other, stage)) }}
                as moved_in,
            {{ exact_sum('moved_%d_to_%d + moved_%d_to_%d' % (stage, one, stage, other)) }}
                as moved_out,
            {{ exact_sum('resolved' if stage == 3 else 0) }} as resolved,
            {% set renewed = 'balance_%d * share_renewed' % stage -%}
            {{ exact_sum('resolved + drawn - write_offs' if stage == 3 else renewed) }} as repaid,
            {{ exact_sum('drawn' if stage == 3 else renewed) }} as new_lending,
            {{ exact_sum('balance_%d' % stage) }} as balance,
            {{ exact_sum('allowance_%d' % stage) }} as allowance,
            {{ exact_sum('write_offs' if stage == 3 else 0) }} as write_offs
        from {{ ref('int_loan_year') }}
        group by scenario, year, lender_id, sector
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    *,
    lag(year) over earlier is not null as is_projected,
    coalesce(lag(balance) over earlier, balance) as opening_balance,
    coalesce(allowance - lag(allowance) over earlier, 0) + write_offs as impairment_charge
from totals
window earlier as (partition by scenario, lender_id, sector, stage order by year)
