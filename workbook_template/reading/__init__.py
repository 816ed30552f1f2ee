"""From the cells of a `Book` to the typed input of the engine."""
