"""`firmstress sql`: queries on the published warehouse."""
