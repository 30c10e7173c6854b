version: 2

models:
  - name: rpt_metric
    config: {meta: {tier: detail}}
    description: >
      Discrimination and accuracy. The ranking measures are NULL where only one class was seen. One
      row for each model, validation, population, breakdown, segment.
    data_tests:
      - grain:
          name: rpt_metric_grain
          arguments:
            is_finite: true
            columns: [model, validation, population, breakdown, segment]
            not_null: [label, firm_years, defaults, brier, log_loss, mean_pd]
    columns:
      - {name: model, data_type: varchar, description: Name of the default model.}
      - name: validation
        data_type: varchar
        description: holdout (a random split) or walk_forward (fitted on earlier years only).
      - {name: label, data_type: varchar, description: The outcome scored. default_in_year is fct_default_label.}
      - name: population
        data_type: varchar
        description: "all, or not_in_default for the firms that were not in default the year before."
      - {name: breakdown, data_type: varchar, description: "all, year or sector."}
      - {name: segment, data_type: varchar, description: "The year or sector, or all."}
      - {name: firm_years, data_type: integer, description: Firm-years scored.}
      - {name: defaults, data_type: integer, description: Defaults among them.}
      - {name: auc, data_type: double, description: Area under the ROC curve.}
      - {name: gini, data_type: double, description: "Twice the AUC, less one."}
      - {name: ks, data_type: double, description: Largest gap between the two classes' distributions.}
      - {name: pr_auc, data_type: double, description: "Area under the precision-recall curve, as average precision."}
      - {name: brier, data_type: double, description: Mean squared error of the PD.}
      - {name: log_loss, data_type: double, description: Mean negative log-likelihood.}
      - {name: mean_pd, data_type: double, description: Mean PD.}
