"""The probability that a top layer fails under waves. See docs/probability.md."""
