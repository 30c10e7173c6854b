"""Fitting default models on some rows and judging them on others."""
