"""Chapter 4: from a cross-section as entered to rows that are ready for the top layer.

The stages keep the original's order, because an error blanks all that comes after it.
"""
