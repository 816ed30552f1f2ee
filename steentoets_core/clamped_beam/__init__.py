"""KlemSteen: a clamped top layer as a beam under a record of heads."""
