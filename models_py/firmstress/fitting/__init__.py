"""What default models share: preprocessing, resampling, solvers, calibration."""
