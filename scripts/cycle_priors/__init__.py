"""Learns seeds/cycle_priors.csv from many countries' ratios of bad loans: `make cycle-priors`."""
