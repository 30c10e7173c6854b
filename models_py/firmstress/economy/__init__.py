"""The macroeconomic side of a scenario."""
