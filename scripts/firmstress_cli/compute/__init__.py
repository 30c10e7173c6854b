"""Where the work runs, and which work need not be done again."""
