"""A user's own dbt project, which has this one installed as a package."""
