{% set columns = {
    'breakdown': 'varchar', 'segment': 'varchar', 'year': 'integer', 'from_assets': 'double',
    'to_assets': 'double', 'firm_years': 'integer', 'defaults': 'integer',
    'training_default_rate': 'double',
} %}

with unpacked as (
    {{ underwriting_table('default_rate', columns) }}
)

select
    *,
    defaults / firm_years as default_rate
from unpacked
