"""Input tables that are in a DuckDB or SQLite file, or in PostgreSQL."""
