"""Bottom-up default analysis: forward intensities, and their risk factors under a scenario."""
