"""Who runs out of cash, who is worth saving, and what support changes."""
