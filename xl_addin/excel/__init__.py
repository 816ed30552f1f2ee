"""Steentoets inside Excel: the ribbon, the worksheet functions and their installation."""
