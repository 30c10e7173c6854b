slice_name: Its statements
description: A projected statement is in the middle of the firm's many simulated paths.
viz_type: table
params:
  viz_type: table
  query_mode: raw
  all_columns: [year, kind, sales, operating_profit, net_profit, financial_debt, equity]
  order_by_cols: ['["year", true]']
  adhoc_filters: []
  row_limit: 1000
  column_config:
    sales: {d3NumberFormat: ',.0f'}
    operating_profit: {d3NumberFormat: ',.0f'}
    net_profit: {d3NumberFormat: ',.0f'}
    financial_debt: {d3NumberFormat: ',.0f'}
    equity: {d3NumberFormat: ',.0f'}
  allow_render_html: false
  show_cell_bars: false
  color_pn: false
uuid: e6e34eba-882c-5bed-8d28-754bd4e05ea0
dataset_uuid: 8c169f94-5b4f-59ee-aff2-f6110e5cf4dd
version: 1.0.0
