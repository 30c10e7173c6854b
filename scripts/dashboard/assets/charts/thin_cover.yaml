slice_name: Debt with interest cover below 1
description: The share of debt owed by firms whose operating profit falls short of their financial costs.
viz_type: echarts_timeseries_line
params:
  viz_type: echarts_timeseries_line
  x_axis: year
  xAxisForceCategorical: true
  x_axis_sort: name
  x_axis_sort_asc: true
  groupby: [scenario]
  metrics: [thin_cover]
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
uuid: 7e5f0d40-cefc-5428-8b0f-3378e2f24b24
dataset_uuid: dc3ecf72-183e-57f3-9a62-38e793d04fb0
version: 1.0.0
