version: 2

models:
  - name: fct_feature
    description: >
      What was known before a year began, and how it ended. Every ratio is from the statement of the
      year before. One row for each firm_id, year.
    # Its ratios, and their descriptions, are those of seeds/feature_catalogue.csv.
    config:
      meta: {tier: detail}
      contract: {enforced: false}
      post_hook: "{{ describe_features() }}"
    data_tests:
      - grain:
          name: fct_feature_grain
          arguments:
            is_finite: true
            columns: [firm_id, year]
            not_null: [
              sector, size_class, has_no_equity, has_no_sales, has_no_assets, years_in_panel,
              arcsinh_equity,
            ]
    columns:
      - {name: firm_id, data_type: varchar, description: The firm's id as given.}
      - {name: year, data_type: integer, description: The year predicted.}
      - name: sector
        data_type: varchar
        description: "One of the 14 sectors, the user's own sector name, or unclassified."
      - {name: size_class, data_type: varchar, description: "micro, small, medium or large, by rank in total assets."}
      - name: is_default
        data_type: boolean
        description: Whether the firm was in default in the year; NULL if unobserved.
      - name: was_in_default
        data_type: boolean
        description: Whether it was in default the year before; NULL if unobserved.
      - name: has_no_equity
        data_type: boolean
        description: "Equity is zero or negative, so ratios over it are NULL."
      - name: has_no_sales
        data_type: boolean
        description: "Sales are zero or negative, so ratios over them are NULL."
      - name: has_no_assets
        data_type: boolean
        description: "Assets are zero or negative, so ratios over them are NULL."
