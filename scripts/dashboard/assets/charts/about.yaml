slice_name: Corporate credit stress test
description: Whether the data are invented, and where the PDs come from.
viz_type: table
params:
  viz_type: table
  query_mode: raw
  all_columns: [about]
  order_by_cols: []
  adhoc_filters: []
  row_limit: 1000
  column_config: {}
  allow_render_html: false
  show_cell_bars: false
  color_pn: false
uuid: ee10531d-ee40-5d30-aefc-7f0e36ae9040
dataset_uuid: c0f43cc3-2089-5a66-acea-514cc5d2a5ac
version: 1.0.0
