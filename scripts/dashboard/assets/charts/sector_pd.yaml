slice_name: Mean PD, top 20 sectors
description: Each firm counts by its chance of still being there.
viz_type: echarts_timeseries_bar
params:
  viz_type: echarts_timeseries_bar
  x_axis: sector_on_axis
  xAxisForceCategorical: true
  x_axis_sort: mean_pd
  x_axis_sort_asc: true
  groupby: []
  metrics: [mean_pd]
  orientation: horizontal
  y_axis_format: .1%
  show_value: true
  show_legend: false
  rich_tooltip: true
  showTooltipTotal: false
  showTooltipPercentage: false
  adhoc_filters:
    - {expressionType: SQL, clause: WHERE, sqlExpression: pd is not null}
  order_desc: true
  row_limit: 20
uuid: e359ebfc-d64d-5972-8dc9-c713ea96326b
dataset_uuid: dfb13120-c332-5ef1-a05f-00e1aa03eabf
version: 1.0.0
