version: 2

models:
  - name: int_replay_flow
    description: >
      The flow of the base year's paying borrowers into 90 days late in each later year: as it came,
      as the stress test predicted it, and had it stayed as in the base year.

  - name: int_replay_label
    description: >
      The labels that a backtest's PDs are judged against, with the features and debt of the year
      before.

  - name: int_replay_statement
    description: The observed outcomes and ratios that a backtest's statements are judged against.

  - name: int_observed_loss
    description: >
      The economy's credit history and each lender's loss rate, in every year that is given.

  - name: int_replay_loss
    description: >
      An origin's projected losses and credit cycle, beside what followed.
