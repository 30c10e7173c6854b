"""Great Expectations suites, run on the loaded tables."""
