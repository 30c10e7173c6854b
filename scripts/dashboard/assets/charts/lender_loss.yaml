slice_name: Expected loss over the scenario, top 20 lenders
description: The loss on loans that newly reach 90 days late or whose borrower fails, over all the years
  of the scenario.
viz_type: echarts_timeseries_bar
params:
  viz_type: echarts_timeseries_bar
  x_axis: lender_id_on_axis
  xAxisForceCategorical: true
  x_axis_sort: total_loss
  x_axis_sort_asc: true
  groupby: []
  metrics: [total_loss]
  orientation: horizontal
  y_axis_format: SMART_NUMBER
  show_value: true
  show_legend: false
  rich_tooltip: true
  showTooltipTotal: false
  showTooltipPercentage: false
  adhoc_filters: []
  order_desc: true
  row_limit: 20
uuid: 411f2a0b-be1d-5d55-9051-31ef5fed7776
dataset_uuid: cc718022-2457-5f4c-b16f-29df93bd95f8
version: 1.0.0
