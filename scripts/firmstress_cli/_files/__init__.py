"""Tables written for people to take away: as CSV or as a workbook, and whole or not at all."""
