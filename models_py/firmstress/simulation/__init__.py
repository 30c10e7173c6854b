"""Balance sheet simulation: Cuesta-Mora and Gómez, section 4."""
