"""Toets op maat: the research models of the companions, put to work on one row."""
