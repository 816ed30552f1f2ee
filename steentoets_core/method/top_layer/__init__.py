"""Chapters 5 and 6: stability of the top layer under waves."""
