"""Builds steentoets.xlam from source, without Excel."""
