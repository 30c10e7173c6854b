slice_name: Its PD in every scenario
description: The probability of default in each year, if the firm is there at its start.
viz_type: echarts_timeseries_line
params:
  viz_type: echarts_timeseries_line
  x_axis: year
  xAxisForceCategorical: true
  x_axis_sort: name
  x_axis_sort_asc: true
  groupby: [scenario]
  metrics: [firm_pd]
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
uuid: 51900440-1f5a-52b2-983c-c585c79dd813
dataset_uuid: dfb13120-c332-5ef1-a05f-00e1aa03eabf
version: 1.0.0
