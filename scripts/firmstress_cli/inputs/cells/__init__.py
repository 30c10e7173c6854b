"""SQL that reads cells as text, numbers and dates."""
