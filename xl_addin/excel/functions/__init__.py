"""The worksheet functions, one module per topic. `evaluation` finds every module in here."""
