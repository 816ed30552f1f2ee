"""The profile, the waves and the storm of a cross-section, and what they do to a sod."""
