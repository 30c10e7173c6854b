version: 2

models:
  - name: fct_regression_coefficient
    config: {meta: {tier: replication}}
    description: >
      Equations 10 and 11, fitted up to fit_base_year (Cuesta-Mora and Gómez, Table A1 and Figure
      A1). One row for each equation, term.
    data_tests:
      - grain:
          name: fct_regression_coefficient_grain
          arguments:
            is_finite: true
            columns: [equation, term]
            not_null: [variable, estimate, std_error, p_value, observations, r_squared]
    columns:
      - {name: equation, data_type: varchar, description: "sales_growth, leverage or cost_growth."}
      - name: term
        data_type: varchar
        description: "The variable, followed by a colon and the sector where the term is a sector's own."
      - name: variable
        data_type: varchar
        description: >
          The regressor, as Cuesta-Mora and Gómez name it. Unlike in fct_feature, growth is a log change, and
          leverage, roa and turnover are over the assets of the year before. gdp_growth is a fraction.
      - name: sector
        data_type: varchar
        description: "NULL for a term that sectors share, and for the pooled one that small sectors take."
      - {name: estimate, data_type: double, description: The coefficient.}
      - {name: std_error, data_type: double, description: Its heteroskedasticity-robust (HC1) standard error.}
      - {name: p_value, data_type: double, description: Two-sided p-value.}
      - {name: observations, data_type: integer, description: Firm-years in the equation.}
      - {name: r_squared, data_type: double, description: The equation's R squared.}
