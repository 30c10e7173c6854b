-- The route from a macro path to its results reads these too. What refs this comes after them.
-- depends_on: {{ ref('stg_settings') }}, {{ ref('int_opening_statement') }}
-- depends_on: {{ ref('int_equation') }}, {{ ref('int_track_record') }}, {{ ref('int_behaviour') }}
-- depends_on: {{ ref('int_base_feature') }}, {{ ref('int_neutral_year') }}
-- depends_on: {{ ref('int_path_ratio') }}, {{ ref('int_held_feature') }}
-- depends_on: {{ ref('int_label_source') }}, {{ ref('int_table_sector') }}
-- depends_on: {{ ref('int_sector_trait') }}

select
    base.*,
    peers.median_assets,
    peers.median_market_value,
    {{ unit_of_arcsinh('peers.median_assets') }} as arcsinh_unit,
    earlier.market_value as earlier_market_value
from {{ ref('int_base_firm') }} as base
inner join {{ ref('int_panel_year') }} as peers on base.year = peers.year
left join {{ ref('int_firm_year') }} as earlier on {{ is_lag_of('earlier', 'base') }}
