version: 2

models:
  - name: rpt_survival_curve
    config: {meta: {tier: replication}}
    description: >
      Survival and hazard by duration, for groups as they stood at entry (Gómez González and others,
      Graphs 1 to 3). One row for each breakdown, segment, quarter.
    data_tests:
      - grain:
          name: rpt_survival_curve_grain
          arguments:
            is_finite: true
            columns: [breakdown, segment, quarter]
            not_null: [at_risk, defaults, survival, smoothed_hazard]
      - holds:
          name: survival_is_a_probability
          arguments:
            condition: survival between 0 and 1 and defaults <= at_risk
    columns:
      - name: breakdown
        data_type: varchar
        description: "all, sector, size_class, or one of the regression's dummies."
      - {name: segment, data_type: varchar, description: "The sector or size class, yes or no for a dummy, or all."}
      - {name: quarter, data_type: integer, description: Duration in quarters.}
      - {name: at_risk, data_type: integer, description: Firms under observation that had not yet defaulted.}
      - {name: defaults, data_type: integer, description: Those that defaulted then.}
      - name: survival
        data_type: double
        description: Kaplan-Meier chance of no default up to and including the quarter.
      - name: survival_low
        data_type: double
        description: Lower end of its 95% interval; NULL while survival is 0 or 1.
      - {name: survival_high, data_type: double, description: Upper end.}
      - name: smoothed_hazard
        data_type: double
        description: "The group's defaults for each firm and quarter at risk, smoothed."
      - name: cox_hazard
        data_type: double
        description: "The fixed regression's hazard a quarter, other covariates at their means; NULL by sector and size_class."
