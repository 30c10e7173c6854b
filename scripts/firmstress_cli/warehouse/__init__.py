"""Building the warehouse with dbt, publishing it, and querying it."""
