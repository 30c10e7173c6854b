{% set variables = macro_variables(having='label') %}

with paths as (
    select * from {{ ref('int_scenario_path') }}
),

neutral as (
    select * from {{ ref('int_neutral_year') }}
),

direct as (
    select distinct
        paths.scenario,
        unnest(list_filter([
            {% for name in variables -%}
                if(nullif(paths.{{ name }}, neutral.{{ name }}) is null, null, '{{ name }}'),
            {% endfor -%}
            if(coalesce(paths.default_rate_pct, paths.npl_ratio_pct) is null, null, 'given_path'),
            if(paths.rollover_rate is null, null, 'rollover_rate'),
            'benchmark', 'scenario'
        ], lambda name: name is not null)) as variant
    from paths
    cross join neutral
    union
    select
        scenario,
        'sector_shocks' as variant
    from {{ ref('int_sector_shock') }}
    union
    select
        scenario,
        'policies' as variant
    from {{ ref('int_firm_policy') }}
),

-- What can pass through the input-output table is followed without it, and again with it.
variants as (
    select
        scenario,
        variant,
        -- Policies answer the rest of the scenario, so their variant is all of it but them.
        if(variant = 'policies', 'scenario', variant) as freed,
        if(freed = 'scenario', 'all', 'direct') as reach
    from direct
    union all
    select
        scenario,
        variant || '_indirect' as variant,
        direct.variant as freed,
        'all' as reach
    from direct
    where
        direct.variant in {{ macro_variables(having='traits') + ['sector_shocks'] }}
        and exists (select 1 from {{ ref('int_table_sector') }})
),

-- In the benchmark every variable is neutral. Each other variant frees one.
varied as (
    select
        variants.*,
        paths.year,
        {% for name in variables -%}
            case
                when variants.freed in ('scenario', '{{ name }}') then paths.{{ name }}
                when paths.{{ name }} is not null then neutral.{{ name }}
            end as {{ name }},
        {% endfor -%}
        {% for name in ['default_rate_pct', 'npl_ratio_pct'] -%}
            case when variants.variant in ('scenario', 'given_path') then paths.{{ name }} end
                as {{ name }},
        {% endfor -%}
        case when variants.freed in ('scenario', 'carbon_price') then paths.emissions_cut_pct end
            as emissions_cut_pct,
        case when variants.freed in ('scenario', 'rollover_rate') then paths.rollover_rate end
            as rollover_rate,
        if(variants.variant = 'scenario', 'all', 'none') as policies,
        paths.is_stock_return_given
    from variants
    inner join paths on variants.scenario = paths.scenario
    cross join neutral
),

driven as (
    {{ drivers('varied', keys=['scenario', 'variant']) }}
)

select * from driven
