"""Telling old results from fresh ones, in the template also without the add-in.

A calculation stores checksums of what it read beside each row. Conditional formats work them out
again while the user types. So every sum exists twice: in Python, and as a formula.
"""
