"""A calculator's options → its Note, on the terminal or as PDF."""
