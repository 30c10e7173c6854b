"""The HTML report and the Excel workbook, drawn from the marts alone."""
