slice_name: Real GDP growth
description: What each scenario assumes.
viz_type: echarts_timeseries_line
params:
  viz_type: echarts_timeseries_line
  x_axis: year
  xAxisForceCategorical: true
  x_axis_sort: name
  x_axis_sort_asc: true
  groupby: [scenario]
  metrics: [growth]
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
uuid: d3103f90-10a7-50b8-9ecb-19cc32333f24
dataset_uuid: dc3ecf72-183e-57f3-9a62-38e793d04fb0
version: 1.0.0
