{{ config(materialized='view') }}

with policies as (
    {{ under_panels_sectors('policies') }}
),

parts as (
    {{ parts_aimed_at('policies') }}
),

firms as (
    select
        base.firm_id,
        base.sector,
        base.sector_code,
        base.size_class,
        cash.health
    from {{ ref('int_base_firm') }} as base
    inner join {{ ref('int_firm_cash') }} as cash on base.firm_id = cash.firm_id
)

select
    policies.* replace (
        coalesce(
            policies.due_year,
            max(policies.year) over (partition by policies.scenario, policies.policy) + 1
        ) as due_year
    ),
    firms.firm_id
from policies
left join parts on policies.reported_sector = parts.reported_sector
left join firms
    on
        (
            policies.reported_sector is null
            or (parts.part_sector = firms.sector and parts.sector_code = firms.sector_code)
        )
        and coalesce(policies.size_class = firms.size_class, true)
        and case policies.health
            when 'viable' then firms.health != 'zombie'
            else coalesce(policies.health = firms.health, true)
        end
