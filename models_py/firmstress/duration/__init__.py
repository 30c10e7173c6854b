"""Time to default: risk sets, Cox regression, its diagnostics and survival curves."""
