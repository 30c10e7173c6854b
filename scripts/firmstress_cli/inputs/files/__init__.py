"""From a file of any supported format to a header and cells with their line numbers."""
