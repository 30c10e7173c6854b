"""The underwriting paper's tables."""
