"""The underwriting method of Kolli and others, "Loan Default Prediction for Banca Massiccia"."""
