"""One file a form of Aufmaßblatt."""
