"""The probability of failure in the report and the explanation, with its quantities apart."""
