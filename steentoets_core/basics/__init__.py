"""Numerics and checks of arguments, which know nothing of dikes."""
