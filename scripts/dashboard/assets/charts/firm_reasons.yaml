slice_name: What raises its PD most
description: The three strongest reasons in each year.
viz_type: table
params:
  viz_type: table
  query_mode: raw
  all_columns: [year, reason, odds_factor]
  order_by_cols: ['["year", true]', '["rank", true]']
  adhoc_filters: []
  row_limit: 1000
  column_config:
    odds_factor: {d3NumberFormat: ',.2f'}
  allow_render_html: false
  show_cell_bars: false
  color_pn: false
uuid: f7a53ee2-1e85-559b-bebd-abf7c0ebb607
dataset_uuid: 94d4374c-ab26-536a-91ee-0dc028476a48
version: 1.0.0
