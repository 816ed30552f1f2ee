"""Waves, run-up and the storm: what loads a revetment."""
