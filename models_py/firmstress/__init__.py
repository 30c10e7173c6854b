"""The statistics of the stress test. Nothing here knows of dbt, files or the command line."""
