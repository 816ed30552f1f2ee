"""The verdicts on grass in the report and the explanation, always apart from the stone."""
