slice_name: The 25 firms with the most debt expected to default
description: Debt is that at the start of the year, weighted by the chance that the firm is still there.
viz_type: table
params:
  viz_type: table
  query_mode: raw
  all_columns: [firm_label, sector, size_class, base_pd, pd, grade, debt_with_pd, pd_weighted_debt]
  order_by_cols: ['["pd_weighted_debt", false]', '["firm_label", true]']
  adhoc_filters:
    - {expressionType: SQL, clause: WHERE, sqlExpression: pd is not null}
  row_limit: 25
  column_config:
    base_pd: {d3NumberFormat: .2%}
    pd: {d3NumberFormat: .2%}
    debt_with_pd: {d3NumberFormat: ',.0f'}
    pd_weighted_debt: {d3NumberFormat: ',.0f'}
  allow_render_html: false
  show_cell_bars: false
  color_pn: false
uuid: 531959b2-4bb2-5334-b2f0-f3f7d8d648f8
dataset_uuid: dfb13120-c332-5ef1-a05f-00e1aa03eabf
version: 1.0.0
