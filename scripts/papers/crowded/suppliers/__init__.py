"""One file a supplier: its goods, habits and layout."""
