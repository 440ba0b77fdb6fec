"""A paper's layout → a Wiegeschein."""
