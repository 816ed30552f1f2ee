"""The program version, which workbooks and reports are stamped with."""

__version__ = "0.1.0"
