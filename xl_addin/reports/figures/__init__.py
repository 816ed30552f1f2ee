"""The figures. Only this package loads matplotlib, and no text of a user goes into it."""
