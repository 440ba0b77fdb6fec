"""A file's bytes → its kind, whether it is whole, and each page's pixels."""
