with shocks as (
    select * from {{ ref('int_sector_shock') }}
)

-- Bad input that only shows once sectors are mapped. The command prints these and exits 2.
select
    format(
        '{}, line {}: "{}" is the sector {}, which line {} already shocks in "{}", {}. {}',
        later.source_file, later.source_line, later.reported_sector, later.sector,
        earlier.source_line, later.scenario, later.year,
        'Keep one row for each scenario, year and sector.'
    ) as message
from shocks as later
inner join shocks as earlier
    on
        later.scenario = earlier.scenario
        and later.year = earlier.year
        and later.sector = earlier.sector
        and (later.source_file, later.source_line) > (earlier.source_file, earlier.source_line)
union all
select
    format(
        '{}, line {}: "{}" is the sector {}, which line {} already has. {}',
        later.source_file, later.source_line, later.reported_sector, later.sector,
        earlier.source_line, 'Keep one row for each sector.'
    ) as message
from {{ ref('int_sector_trait') }} as later
inner join {{ ref('int_sector_trait') }} as earlier
    on
        later.sector = earlier.sector
        and (later.source_file, later.source_line) > (earlier.source_file, earlier.source_line)
union all
select
    format(
        '{}, line {}: "{}" is no sector that is known, or that a firm of the base year has. {}',
        source_file, source_line, reported_sector,
        'Correct it, map it with sector_mapping, or leave it empty to use all firms.'
    ) as message
from {{ ref('int_sector_balance') }}
where not has_firms and not is_standard
union all
select
    format(
        'scenario_weights names "{}", which is not among the scenarios. Correct its name.', scenario
    ) as message
from (
    select unnest(map_keys(scenario_weights)) as scenario from {{ ref('stg_settings') }}
) as weighted
anti join {{ ref('stg_scenarios') }} using (scenario)
