version: 2

models:
  - name: stg_check_result
    description: The outcome of each input check.

  - name: stg_flagged_row
    description: Rows kept despite a warning.

  - name: stg_rejected_row
    description: Rows set aside.
