"""Turn publishers' files into input tables."""
