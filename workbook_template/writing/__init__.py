"""From the results of the engine to the cells of a `Book`."""
