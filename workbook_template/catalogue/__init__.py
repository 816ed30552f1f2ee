"""The one catalogue of sheets, columns and settings.

It drives the template, reading, writing, copying between sheets and the reference page. A new
column is one line in columns.csv, and a new setting one line in settings.csv.
"""
