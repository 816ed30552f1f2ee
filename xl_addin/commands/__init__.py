"""Each job once, against a `Book`, for both the command line and the ribbon."""
