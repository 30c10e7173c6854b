"""What the Python dbt models share: dbt's context, settings, training rows and the route."""
