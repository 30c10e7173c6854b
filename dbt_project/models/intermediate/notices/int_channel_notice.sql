with firms as (
    select * from {{ ref('int_opening_statement') }}
    where not is_backtest
),

traits as (
    select
        targets.reported_sector,
        bool_or(targets.has_firms or in_table.sector is not null) as is_used,
        max(targets.reported_sector || ' is ' || targets.part_sector) filter (targets.is_widened)
            as widened
    from {{ ref('int_trait_target') }} as targets
    left join {{ ref('int_table_sector') }} as in_table
        on targets.part_sector = in_table.sector and targets.sector_code = in_table.sector_code
    group by targets.reported_sector
),

-- For each variable that moves and has some firms' traits, the sales of those that have none.
exposed as (
    {% for name in macro_variables(having='traits') if macro_columns()[name].config.meta.traits -%}
        {% set traits = macro_columns()[name].config.meta.traits | join(', ') -%}
        select
            '{{ name }}' as variable,
            sum(sales) filter (coalesce({{ traits }}) is null) / sum(sales) as unknown_share,
            bool_or(coalesce(cost_pass_through + demand_elasticity, -1) < 0) as is_assumed
        from firms
        having
            max(greatest({{ traits }})) > 0
            and (select max(abs(years.{{ name }}_rise)) from {{ ref('int_scenario_driver') }} as years) > 0
        union all
    {% endfor -%}
    select
        null as variable,
        null as unknown_share,
        null as is_assumed
    where false
),

notices as (
    select
        'sector_traits_unmatched' as code,
        format(
            'These sector_traits match no firm of the base year and have no effect: {}.',
            string_agg(reported_sector, ', ' order by reported_sector)
        ) as message
    from traits
    where is_used is not true
    having count(*) > 0
    union all
    select
        'sector_trait_widened' as code,
        format(
            'No firm''s code is as narrow as these traits'', so they hold for a wider sector: {}.',
            string_agg(widened, ', ' order by widened)
        ) as message
    from traits
    having count(widened) > 0
    union all
    select
        'exposure_unknown' as code,
        format(
            'Firms with no trait for a variable do not feel it. Their share of sales is {}.',
            string_agg(
                format('{:.0f}% for {}', 100 * unknown_share, variable), ', ' order by variable
            )
        ) as message
    from exposed
    where unknown_share >= 0.005
    having count(*) > 0
    union all
    select
        'pass_through_assumed' as code,
        format(
            'Where no trait says, firms pass {:g}% of a cost on, and lose {:g}% of their volume '
            || 'for each 1% that they pass on. Both are assumed.',
            100 * {{ setting('cost_pass_through') }}, {{ setting('demand_elasticity') }}
        ) as message
    from exposed
    having bool_or(is_assumed)
    union all
    select
        'carbon_costs_little' as code,
        'The carbon_price costs no firm a thousandth of its sales. Check that emissions are in '
        || 'tonnes, and that both figures are in the unit of the statements'' amounts.' as message
    from {{ ref('int_scenario_driver') }}
    cross join {{ ref('int_emission_intensity') }}
    having nullif(max(carbon_price * most_tonnes), 0) < 0.001
    union all
    select
        'carbon_costs_much' as code,
        format(
            'Carbon costs up to {:.0f}% of all sales. Check that emissions are in tonnes, and '
            || 'that both figures are in the unit of the statements'' amounts.',
            100 * max(carbon_price_rise * tonnes)
        ) as message
    from {{ ref('int_scenario_driver') }}
    cross join {{ ref('int_emission_intensity') }}
    having max(carbon_price_rise * tonnes) > 0.25
    union all
    select
        'sectors_not_in_table' as code,
        format(
            'input_output lacks these sectors, so their firms feel no supplier or customer: {}.',
            string_agg(distinct sector, ', ' order by sector)
        ) as message
    from firms
    where table_sectors is null and exists (select 1 from {{ ref('int_table_sector') }})
    having count(*) > 0
)

select
    'scenarios' as topic,
    code,
    message
from notices
