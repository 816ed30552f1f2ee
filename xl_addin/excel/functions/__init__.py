"""The worksheet functions, one module per topic. `declare` finds every module in here."""
