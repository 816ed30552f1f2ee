"""Chapter 4: from what the user entered to a checked profile with all its properties."""
