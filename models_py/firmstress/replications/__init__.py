"""Each paper's own tables and comparisons."""
