"""The scorecard paper's tables."""
