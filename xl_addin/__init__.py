"""What users run: the `steentoets` command, the ribbon and the worksheet functions."""
