version: 2

models:
  - name: rpt_underwriting_comparison
    config: {meta: {tier: replication}}
    description: >
      Paired bootstrap of the variants' AUCs in the last test year. One row for each variant,
      other_variant.
    data_tests:
      - grain:
          name: rpt_underwriting_comparison_grain
          arguments:
            is_finite: true
            columns: [variant, other_variant]
            not_null: [label, year, auc_difference, low, high, draws, is_significant]
    columns:
      - name: label
        data_type: varchar
        description: The outcome scored. default_in_window is a default in the twelve months after the reporting lag.
      - {name: variant, data_type: varchar, description: "The model and its feature set, such as logit_no_growth."}
      - {name: other_variant, data_type: varchar, description: The variant compared with.}
      - {name: year, data_type: integer, description: "The test year, which follows the statement's."}
      - {name: auc_difference, data_type: double, description: The variant's AUC less the other's.}
      - {name: low, data_type: double, description: Lower end of the 95% percentile interval.}
      - {name: high, data_type: double, description: Upper end.}
      - {name: draws, data_type: integer, description: Draws of firms behind the interval.}
      - name: t_test_p_value
        data_type: double
        description: "Paired t-test over 100 draws, as published. It treats draws as data, so it is far too small."
      - name: wilcoxon_p_value
        data_type: double
        description: "Signed-rank test over the same draws, with the same fault."
      - {name: is_significant, data_type: boolean, description: Whether the interval excludes zero. Decide by this.}
