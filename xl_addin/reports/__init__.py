"""What is told about results: a summary, and `Document`s that are shown as a page or as text."""
