select * from {{ ref('int_regime_weight') }}
