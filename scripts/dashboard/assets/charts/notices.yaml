slice_name: Notices
description: Read these before quoting a figure. rpt_notice has the routine ones too.
viz_type: table
params:
  viz_type: table
  query_mode: raw
  all_columns: [kind, message]
  order_by_cols: ['["severity", true]', '["message", true]']
  adhoc_filters: []
  row_limit: 1000
  column_config: {}
  allow_render_html: false
  show_cell_bars: false
  color_pn: false
uuid: c5b0fa05-f189-55a1-a9fe-7ed15375ba8b
dataset_uuid: 9cc2c577-052b-5879-bc48-08d0b8bd808d
version: 1.0.0
