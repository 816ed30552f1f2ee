"""Why a row has its score, told from the values that the engine kept."""
