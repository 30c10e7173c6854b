slice_name: Debt with interest cover below 1, top 20 sectors
description: The share of the sector's debt, where cover is known.
viz_type: echarts_timeseries_bar
params:
  viz_type: echarts_timeseries_bar
  x_axis: sector_on_axis
  xAxisForceCategorical: true
  x_axis_sort: debt_share_cover_below_1
  x_axis_sort_asc: true
  groupby: []
  metrics: [debt_share_cover_below_1]
  orientation: horizontal
  y_axis_format: .1%
  show_value: true
  show_legend: false
  rich_tooltip: true
  showTooltipTotal: false
  showTooltipPercentage: false
  adhoc_filters: []
  order_desc: true
  row_limit: 20
uuid: 336d2d7f-0c2b-5892-ac93-972570b42977
dataset_uuid: dfb13120-c332-5ef1-a05f-00e1aa03eabf
version: 1.0.0
