"""A verdict on each of the four mechanisms. Each rule cites its section of the manual."""
