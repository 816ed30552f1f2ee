"""Speed against a baseline that is measured in the same run: `python -m benchmarks`."""
