"""The sheets of the command `faalkans`: two for its input, and two for its results."""
