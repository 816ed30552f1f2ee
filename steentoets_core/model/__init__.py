"""The types that go in and come out. Importing them does not load numpy."""
