"""Many variants of a scenario, run through the stored models."""
