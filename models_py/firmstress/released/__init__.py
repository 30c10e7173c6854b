"""What keeps programs written for an earlier release working. The product uses none of it."""
