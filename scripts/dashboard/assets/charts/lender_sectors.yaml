slice_name: Loss over the scenario, by lender and sector
description: The expected loss and the impairment charge are two measures of one cost. Do not add them.
viz_type: table
params:
  viz_type: table
  query_mode: aggregate
  groupby: [lender_id, sector]
  metrics: [opening_exposure, total_loss, loss_rate, total_charge]
  timeseries_limit_metric: total_loss
  order_desc: true
  row_limit: 10000
  column_config:
    opening_exposure: {d3NumberFormat: ',.0f'}
    total_loss: {d3NumberFormat: ',.0f'}
    loss_rate: {d3NumberFormat: .2%}
    total_charge: {d3NumberFormat: ',.0f'}
  allow_render_html: false
  show_cell_bars: false
  color_pn: false
uuid: 5620071a-6611-5204-8b88-6f7112f42d04
dataset_uuid: cc718022-2457-5f4c-b16f-29df93bd95f8
version: 1.0.0
