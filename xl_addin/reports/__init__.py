"""Explanations, reports and comparisons: each a `Document`, shown as a page or as text."""
