slice_name: Capital ratio
description: Capital over risk-weighted assets. The base year is after any missing provisions are charged.
viz_type: echarts_timeseries_line
params:
  viz_type: echarts_timeseries_line
  x_axis: year
  xAxisForceCategorical: true
  x_axis_sort: name
  x_axis_sort_asc: true
  groupby: [lender_id]
  metrics: [ratio]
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
  legendOrientation: right
  truncateYAxis: true
uuid: 7f13ff76-539e-50fb-87f1-d0a3be1f5fd0
dataset_uuid: e23f4ee9-9308-5534-bd76-0416ef162c97
version: 1.0.0
