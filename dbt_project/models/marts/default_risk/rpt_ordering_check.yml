version: 2

models:
  - name: rpt_ordering_check
    config: {meta: {tier: detail}}
    description: >
      Whether each model gives the worse of two standard macro paths the higher PD, on a sample of the
      firms. One row for each model, better_path, worse_path, year.
    data_tests:
      - grain:
          name: rpt_ordering_check_grain
          arguments:
            is_finite: true
            columns: [model, better_path, worse_path, year]
            not_null: [better_pd, worse_pd, better_share_at_risk, worse_share_at_risk, is_in_order]
    columns:
      - name: model
        data_type: varchar
        description: "Name of the default model."
      - name: better_path
        data_type: varchar
        description: "boom or calm."
      - name: worse_path
        data_type: varchar
        description: "calm, recession, recession with a rate cut, rate rise, or lost sales."
      - name: year
        data_type: integer
        description: "Calendar year."
      - name: better_pd
        data_type: double
        description: "Mean PD on the better path."
      - name: worse_pd
        data_type: double
        description: "Mean PD on the worse path."
      - name: better_share_at_risk
        data_type: double
        description: "Share of firms at risk on the better path."
      - name: worse_share_at_risk
        data_type: double
        description: "The same on the worse path."
      - name: is_in_order
        data_type: boolean
        description: "Whether neither is lower on the worse path, and by the last year its cumulative PD is higher."
