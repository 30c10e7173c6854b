"""The `scenario` commands, which write ordinary scenarios files."""
