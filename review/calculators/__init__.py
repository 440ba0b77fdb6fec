"""A calculator's form → its Note, on the page or as PDF."""
