"""Chapter 7: the verdict on each failure mechanism."""
