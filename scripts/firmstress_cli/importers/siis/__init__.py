"""Exports of SIIS, the portal of Colombia's Superintendencia de Sociedades."""
