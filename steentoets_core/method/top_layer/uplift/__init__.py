"""Uplift of open stone on a filter, for many trials at once (5.9-5.13)."""
