"""Moving input from older workbooks: an original to our template, and rows of Steentoets2014."""
