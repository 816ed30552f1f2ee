"""Chapters 7 and 8: the other failure mechanisms and the final score."""
