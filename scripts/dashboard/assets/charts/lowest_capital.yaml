slice_name: Capital at its lowest
description: The shortfall is the capital needed to get back to the minimum.
viz_type: table
params:
  viz_type: table
  query_mode: raw
  all_columns: [lender_id, reported_ratio, capital_ratio, year, minimum_ratio, shortfall]
  order_by_cols: ['["capital_ratio", true]', '["lender_id", true]']
  adhoc_filters:
    - {expressionType: SQL, clause: WHERE, sqlExpression: is_lowest}
  row_limit: 1000
  column_config:
    reported_ratio: {d3NumberFormat: .2%}
    capital_ratio: {d3NumberFormat: .2%}
    minimum_ratio: {d3NumberFormat: .2%}
    shortfall: {d3NumberFormat: ',.0f'}
  allow_render_html: false
  show_cell_bars: false
  color_pn: false
uuid: 56989ed2-4ed5-514d-ae34-cfd4d4a493ba
dataset_uuid: e23f4ee9-9308-5534-bd76-0416ef162c97
version: 1.0.0
