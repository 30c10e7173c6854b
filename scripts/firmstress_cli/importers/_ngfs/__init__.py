"""The climate scenarios of the Network for Greening the Financial System (NGFS)."""
