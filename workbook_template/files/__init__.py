"""A workbook on disk as a `Book`: read quickly, and patched without loss."""
