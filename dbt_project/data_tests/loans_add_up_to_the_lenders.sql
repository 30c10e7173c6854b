{% set of_losses = ['exposure', 'exposure_without_pd', 'exposure_at_risk', 'expected_loss'] %}
{% set of_stages = ['balance', 'allowance', 'write_offs', 'impairment_charge'] %}
{% set book = 'losses.exposure + losses.exposure_without_pd + losses.expected_loss' %}

with sums as (
    select
        {% for name in of_losses + of_stages -%}
            {{ exact_sum(name) }} as {{ name }},
        {% endfor -%}
        scenario,
        year,
        lender_id
    from {{ ref('fct_loan_stress') }}
    group by scenario, year, lender_id
),

stages as (
    select
        {% for name in of_stages -%}
            {{ exact_sum(name) }} as {{ name }},
        {% endfor -%}
        scenario,
        year,
        lender_id
    from {{ ref('rpt_lender_stage') }}
    group by scenario, year, lender_id
)

-- Rounding error goes by the size of the book, since a charge can be near zero.
select
    scenario,
    year,
    lender_id
from {{ ref('rpt_lender_loss') }} as losses
left join sums using (scenario, year, lender_id)
left join stages using (scenario, year, lender_id)
where losses.firms > 0 and (
    sums.lender_id is null
    {% for name in of_losses -%}
        or {{ differs('sums.' ~ name, 'losses.' ~ name, book) }}
    {% endfor -%}
    {% for name in of_stages -%}
        or {{ differs('sums.' ~ name, 'coalesce(stages.%s, 0)' % name, book) }}
    {% endfor %}
)
