slice_name: Default rate, then mean PD
description: The observed share of firms in default, and the mean probability of default (PD) in each
  scenario.
viz_type: echarts_timeseries_line
params:
  viz_type: echarts_timeseries_line
  x_axis: year
  xAxisForceCategorical: true
  x_axis_sort: name
  x_axis_sort_asc: true
  groupby: [scenario]
  metrics: [default_rate]
  y_axis_format: .1%
  markerEnabled: true
  markerSize: 5
  show_legend: true
  legendType: scroll
  rich_tooltip: true
  showTooltipTotal: false
  showTooltipPercentage: false
  truncate_metric: true
  show_empty_columns: true
  row_limit: 10000
  legendOrientation: top
uuid: f9bc5d3c-7cb9-533a-b504-41f8478d99a6
dataset_uuid: dc3ecf72-183e-57f3-9a62-38e793d04fb0
version: 1.0.0
