"""Credit losses of loan portfolios: Chan-Lau and others, annex C."""
