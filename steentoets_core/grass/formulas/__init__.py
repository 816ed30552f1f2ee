"""Pure functions of numbers: erosion, overtopping and the stability of the inner slope."""
