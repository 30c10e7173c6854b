"""Scorecards on weights of evidence, with one regime or two."""
