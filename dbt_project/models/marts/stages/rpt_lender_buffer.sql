with losses as (
    select
        scenario,
        year,
        lender_id,
        {{ exact_sum('expected_loss') }} as expected_loss
    from {{ ref('int_loan') }}
    group by scenario, year, rollup (lender_id)
    having exists (select 1 from {{ ref('int_position') }})
),

allowances as (
    select
        scenario,
        year,
        lender_id,
        {{ exact_sum('allowance') }} as allowance
    from {{ ref('int_lender_capital') }}
    group by scenario, year, rollup (lender_id)
),

-- The loans to firms have their share of capital. The system's total needs every lender's.
held as (
    select
        lender_id,
        {{ exact_sum('provisions_held') }} as provisions_held,
        {{ exact_sum('tied_provisions') }} as provisions_tied,
        case
            when count(capital) = count(*) then {{ exact_sum('capital * corporate_share') }}
        end as capital_held
    from {{ ref('int_lender_opening') }}
    group by rollup (lender_id)
),

required as (
    select
        losses.scenario,
        losses.lender_id,
        {{ exact_mean('losses.expected_loss') }} as expected_loss,
        {{ exact_mean('allowances.allowance') }} as provisions_required,
        {{ exact_mean('greatest(tails.value_at_risk - losses.expected_loss, 0)') }}
            as capital_required
    from losses
    inner join allowances
        on
            losses.scenario = allowances.scenario
            and losses.year = allowances.year
            and losses.lender_id is not distinct from allowances.lender_id
    inner join {{ ref('int_tail_loss') }} as tails
        on
            losses.scenario = tails.scenario
            and losses.year = tails.year
            and losses.lender_id is not distinct from tails.lender_id
    group by losses.scenario, losses.lender_id
),

base as (
    select max(history.nominal_gdp) as nominal_gdp
    from {{ ref('int_macro_history') }} as history
    inner join {{ ref('int_timeline') }} as timeline on history.year = timeline.base_year
)

select
    required.*,
    held.provisions_held,
    held.provisions_tied,
    held.capital_held,
    {% for name in [
        'provisions_held', 'provisions_required', 'capital_held', 'capital_required'
    ] -%}
        {{ ratio(name, 'base.nominal_gdp') }} as {{ name }}_to_gdp,
    {% endfor -%}
    required.lender_id is null as is_system
from required
inner join held on required.lender_id is not distinct from held.lender_id
cross join base
