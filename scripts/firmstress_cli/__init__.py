"""The `firmstress` command: read files, check them, run dbt and publish."""
