"""Everything the engine says to its user, in Dutch."""
