"""A seeded, synthetic economy that enters the product through the ordinary input files."""
