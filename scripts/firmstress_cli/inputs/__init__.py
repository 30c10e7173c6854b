"""From users' files to the checked `raw` schema of the warehouse."""
