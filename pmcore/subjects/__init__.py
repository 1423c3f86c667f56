"""One module for each subject, with its families, maps and counts."""
