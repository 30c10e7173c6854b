slice_name: The firm in the last observed year
description: Interest cover is operating profit over financial costs.
viz_type: table
params:
  viz_type: table
  query_mode: raw
  all_columns: [firm_label, sector, size_class, financial_debt, leverage, interest_cover, base_pd, has_pd]
  order_by_cols: ['["firm_label", true]']
  adhoc_filters: []
  row_limit: 1000
  column_config:
    financial_debt: {d3NumberFormat: ',.0f'}
    leverage: {d3NumberFormat: .2%}
    interest_cover: {d3NumberFormat: ',.2f'}
    base_pd: {d3NumberFormat: .2%}
  allow_render_html: false
  show_cell_bars: false
  color_pn: false
uuid: 371fdfa5-5da6-5dd6-b15a-50967913921d
dataset_uuid: 01579f96-459e-5f66-a0ee-933fb9f205fd
version: 1.0.0
