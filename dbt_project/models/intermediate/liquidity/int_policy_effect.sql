{{ config(materialized='view') }}

with losses as (
    select
        scenario,
        year,
        firm_id,
        {{ exact_sum('expected_loss') }} as expected_loss,
        max(guaranteed_share) as guaranteed_share
    from {{ ref('int_policy_loss') }}
    group by all
),

-- The published losses are those with all policies. They move in proportion to the firm's PD.
outcomes as (
    select
        outcomes.*,
        case when {{ is_in_headline() }} then expected_defaults end as defaults,
        losses.expected_loss * coalesce(
            {{ ratio('pd', "max(pd) filter (policy = 'all') over same_firm") }}, 1
        ) as loss,
        coalesce(loss * losses.guaranteed_share * (policy in ('all', 'guarantee'))::integer, 0)
            as claims,
        -- A firm that leaves settles up, unless it defaults.
        lag(expected_tax_owed, 1, 0) over same_path as tax_owed_before,
        expected_tax_owed - tax_owed_before as tax_change,
        expected_debt_service_owed - lag(expected_debt_service_owed, 1, 0) over same_path
            as debt_service_change
    from {{ ref('int_policy_outcome') }} as outcomes
    left join losses using (scenario, year, firm_id)
    window
        same_firm as (partition by scenario, year, firm_id),
        same_path as (partition by scenario, policy, firm_id order by year)
),

firms as (
    select
        helped.*,
        base.sector,
        base.size_class,
        alone.defaults as defaults_without,
        alone.loss as loss_without,
        alone.expected_cash_shortfall as shortfall_without,
        base.employees * (alone.defaults - helped.defaults) * assumption.loss_share as jobs_kept,
        helped.tax_owed_before
        * coalesce(helped.pd * assumption.loss_share * assumption.loss_given_default, 0) as unpaid,
        helped.expected_aid + helped.tax_change + unpaid + helped.claims as cost,
        helped.expected_aid + greatest(helped.tax_change, 0) as handed_out,
        {{ ratio('alone.expected_firms_sound', 'alone.expected_firms') }} as chance_sound,
        {{ ratio('alone.expected_firms_unviable', 'alone.expected_firms') }} as chance_unviable,
        base.liquid_assets + base.short_term_debt is not null as has_shortfall
    from outcomes as helped
    inner join outcomes as alone using (scenario, year, firm_id)
    inner join {{ ref('int_firm_cash') }} as base using (firm_id)
    left join {{ ref('int_loss_assumption') }} as assumption on true
    where helped.policy != 'none' and alone.policy = 'none'
)

select
    scenario,
    year,
    policy,
    {{ segment_columns() }},
    {% for name, amount in [
        ('defaults_without', 'defaults_without'),
        ('defaults_with', 'defaults'),
        ('defaults_avoided', 'defaults_without - defaults'),
        ('jobs_kept', 'jobs_kept'),
        ('cash_shortfall_without', 'case when has_shortfall then shortfall_without end'),
        ('cash_shortfall_with', 'case when has_shortfall then expected_cash_shortfall end'),
        ('lender_loss_without', 'loss_without'),
        ('lender_loss_with', 'loss - claims'),
        ('aid', 'expected_aid'),
        ('guarantee_claims', 'claims'),
        ('tax_deferred', 'tax_change'),
        ('debt_service_deferred', 'debt_service_change'),
        ('still_deferred', 'expected_tax_owed + expected_debt_service_owed'),
        ('tax_lost', 'unpaid'),
        ('fiscal_cost', 'cost'),
        ('cost_not_needed', 'handed_out * chance_sound'),
        ('cost_unviable', '(handed_out + claims) * chance_unviable'),
    ] -%}
        {{ known_sum(amount) }} as {{ name }},
    {% endfor -%}
    {{ ratio(
        'cost_not_needed + cost_unviable', exact_sum('handed_out + claims')
    ) }} as wasted_share
from firms
group by scenario, year, policy, {{ segment_grouping() }}
