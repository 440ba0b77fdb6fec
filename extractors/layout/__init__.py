"""Lines of text → labels, values, and which belongs to which."""
