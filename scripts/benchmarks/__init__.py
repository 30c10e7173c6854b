"""`make bench`: time and memory on synthetic data, and ratios against other libraries."""
