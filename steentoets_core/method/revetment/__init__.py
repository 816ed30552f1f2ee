"""What a revetment is made of: defaults, input checks, type, design thickness, leakage."""
