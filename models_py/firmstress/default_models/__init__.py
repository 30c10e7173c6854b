"""Default models. Each is one class behind `interface.DefaultModel` and one catalogue row."""

# The Python package that holds a user's own.
OWN_MODELS = "own_models"
