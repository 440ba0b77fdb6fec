"""A package's files → what is wrong with them."""
