"""Questions put to the method: its audit, iterations, sizing and single steps."""
