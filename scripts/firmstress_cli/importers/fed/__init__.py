"""The Federal Reserve's supervisory scenario tables."""
