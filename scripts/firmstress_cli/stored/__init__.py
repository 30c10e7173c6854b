"""Commands that use the models of a published warehouse, and fit nothing."""
