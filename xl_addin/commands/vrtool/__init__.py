"""From VRTOOL's waves to its relation between thickness and β. See docs/probability.md."""
