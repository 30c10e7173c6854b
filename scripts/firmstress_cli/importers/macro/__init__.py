"""Publishers' macroeconomic series, at any frequency, as calendar years."""
