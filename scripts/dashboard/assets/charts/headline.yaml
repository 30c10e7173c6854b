slice_name: Headline results
description: Debt at risk is the share owed by firms whose PD is at or above the model's threshold.
viz_type: table
params:
  viz_type: table
  query_mode: raw
  all_columns: [scenario, year, mean_pd, debt_weighted_pd, debt_share_at_risk, debt_share_cover_below_1,
    firm_share_negative_equity]
  order_by_cols: ['["scenario", true]', '["year", true]']
  adhoc_filters:
    - {expressionType: SQL, clause: WHERE, sqlExpression: is_projected}
  row_limit: 1000
  column_config:
    mean_pd: {d3NumberFormat: .2%}
    debt_weighted_pd: {d3NumberFormat: .2%}
    debt_share_at_risk: {d3NumberFormat: .2%}
    debt_share_cover_below_1: {d3NumberFormat: .2%}
    firm_share_negative_equity: {d3NumberFormat: .2%}
  allow_render_html: false
  show_cell_bars: false
  color_pn: false
uuid: 1ac3337e-fee5-5cca-99c0-a00e7d7319db
dataset_uuid: dc3ecf72-183e-57f3-9a62-38e793d04fb0
version: 1.0.0
