"""Default probabilities under a scenario."""
