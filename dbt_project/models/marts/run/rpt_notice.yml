version: 2

models:
  - name: rpt_notice
    config: {meta: {tier: headline}}
    description: >
      What the run assumed, left out or could not do. One row for each topic, message.
    data_tests:
      - grain:
          name: rpt_notice_grain
          arguments:
            columns: [topic, message]
            not_null: [code, severity]
    columns:
      - {name: topic, data_type: varchar, description: The part of the run concerned.}
      - {name: message, data_type: varchar, description: The notice.}
      - name: code
        data_type: varchar
        description: The kind of notice. Filter on this, as the wording may change.
      - name: severity
        data_type: integer
        description: "1 where a figure may be wrong, 2 for an assumption or a limit, 3 for routine."
