"""A file's bytes → its kind, the files inside it, and each page's pixels."""
