"""The Steentoets method: typed input in, typed results out."""
