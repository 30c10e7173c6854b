"""Statements that are not laid out as one row for each firm and year."""
