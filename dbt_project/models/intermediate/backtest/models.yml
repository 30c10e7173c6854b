version: 2

models:
  - name: int_replay_label
    description: >
      The labels that a backtest's PDs are judged against, with the features and debt of the year
      before.

  - name: int_replay_statement
    description: The observed outcomes and ratios that a backtest's statements are judged against.
