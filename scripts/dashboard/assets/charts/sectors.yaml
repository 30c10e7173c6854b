slice_name: Sectors
description: Firms are those of the base year.
viz_type: table
params:
  viz_type: table
  query_mode: aggregate
  groupby: [sector]
  metrics: [firm_count, total_debt, mean_pd, debt_weighted_pd, debt_in_default, debt_share_at_risk, debt_share_cover_below_1]
  timeseries_limit_metric: total_debt
  order_desc: true
  row_limit: 10000
  column_config:
    firm_count: {d3NumberFormat: ',.0f'}
    total_debt: {d3NumberFormat: ',.0f'}
    mean_pd: {d3NumberFormat: .2%}
    debt_weighted_pd: {d3NumberFormat: .2%}
    debt_in_default: {d3NumberFormat: ',.0f'}
    debt_share_at_risk: {d3NumberFormat: .2%}
    debt_share_cover_below_1: {d3NumberFormat: .2%}
  allow_render_html: false
  show_cell_bars: false
  color_pn: false
uuid: 11f392be-6926-546f-bfe0-eab2928443c6
dataset_uuid: dfb13120-c332-5ef1-a05f-00e1aa03eabf
version: 1.0.0
