"""Default models. Each is one class behind `interface.DefaultModel` and one catalogue row."""
