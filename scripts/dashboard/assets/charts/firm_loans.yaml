slice_name: Its lenders, over the scenario
description: What each lender is owed, and expects to lose.
viz_type: table
params:
  viz_type: table
  query_mode: aggregate
  groupby: [lender_id]
  metrics: [opening_exposure, total_loss, loss_rate]
  timeseries_limit_metric: opening_exposure
  order_desc: true
  row_limit: 10000
  column_config:
    opening_exposure: {d3NumberFormat: ',.0f'}
    total_loss: {d3NumberFormat: ',.0f'}
    loss_rate: {d3NumberFormat: .2%}
  allow_render_html: false
  show_cell_bars: false
  color_pn: false
uuid: 4f3a4793-78fd-52ba-b31b-5aad0a3bd9ee
dataset_uuid: cc718022-2457-5f4c-b16f-29df93bd95f8
version: 1.0.0
