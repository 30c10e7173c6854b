"""Write the reference pages that come from the code: `make manual`."""
